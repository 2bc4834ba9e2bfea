<?xml version="1.0" encoding="UTF-8"?>
<ruleset name="Terrafit" xmlns="http://pmd.sourceforge.net/ruleset/2.0.0">
  <description>PMD's quickstart rules, less those that misjudge this kind of code.</description>
  <rule ref="rulesets/java/quickstart.xml">
    <!-- Brackets that only group a formula's terms help the reader. -->
    <exclude name="UselessParentheses"/>
    <!-- !(a <= b) is how a check also rejects NaN. -->
    <exclude name="LogicInversion"/>
    <!-- The other side of such a comparison is never null here. -->
    <exclude name="LiteralsFirstInComparisons"/>
    <!-- Names such as Samples and Settings are values, not utility classes. -->
    <exclude name="ClassNamingConventions"/>
  </rule>
</ruleset>
