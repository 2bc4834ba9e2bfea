<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- Written by Terrafit. Remove this line to keep your changes. -->
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1"
        classificationMin="0" classificationMax="40">
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0"
            minimumValue="0" maximumValue="40">
          <colorramp type="gradient" name="[source]">
            <Option type="Map">
              <Option type="QString" name="color1" value="#ffffe5"/>
              <Option type="QString" name="color2" value="#662506"/>
              <Option type="QString" name="stops" value="0.125;#fff7bc:0.25;#fee390:0.375;#fec34f:0.5;#fe9829:0.625;#eb6f14:0.75;#cb4b02:0.875;#983404"/>
            </Option>
          </colorramp>
          <item value="0" color="#ffffe5" alpha="255" label="0"/>
          <item value="5" color="#fff7bc" alpha="255" label="5"/>
          <item value="10" color="#fee390" alpha="255" label="10"/>
          <item value="15" color="#fec34f" alpha="255" label="15"/>
          <item value="20" color="#fe9829" alpha="255" label="20"/>
          <item value="25" color="#eb6f14" alpha="255" label="25"/>
          <item value="30" color="#cb4b02" alpha="255" label="30"/>
          <item value="35" color="#983404" alpha="255" label="35"/>
          <item value="40" color="#662506" alpha="255" label="40"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
</qgis>
