<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- Written by Terrafit. Remove this line to keep your changes. -->
<qgis version="3.22.0" styleCategories="Symbology">
  <renderer-v2 type="graduatedSymbol" graduatedMethod="GraduatedColor" attr="value">
    <ranges>
      <range symbol="0" lower="-1e300" upper="110" label="up to 110" render="true"/>
      <range symbol="1" lower="110" upper="220" label="110 to 220" render="true"/>
      <range symbol="2" lower="220" upper="330" label="220 to 330" render="true"/>
      <range symbol="3" lower="330" upper="440" label="330 to 440" render="true"/>
      <range symbol="4" lower="440" upper="560" label="440 to 560" render="true"/>
      <range symbol="5" lower="560" upper="670" label="560 to 670" render="true"/>
      <range symbol="6" lower="670" upper="780" label="670 to 780" render="true"/>
      <range symbol="7" lower="780" upper="890" label="780 to 890" render="true"/>
      <range symbol="8" lower="890" upper="1e300" label="above 890" render="true"/>
    </ranges>
    <symbols>
      <symbol name="0" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#440154"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#472d7b"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#3b528b"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#2c728e"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#21918c"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="5" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#28ae80"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="6" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#5ec962"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="7" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#addc30"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="8" type="fill" alpha="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="#fde725"/>
            <Option type="QString" name="outline_color" value="#404040"/>
            <Option type="QString" name="outline_width" value="0.4"/>
            <Option type="QString" name="outline_width_unit" value="Pixel"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
