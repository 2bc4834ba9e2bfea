<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by Terrafit. Remove this line to keep your changes. -->
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>error</Name>
    <UserStyle>
      <Title>Terrafit error</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap type="ramp">
              <ColorMapEntry quantity="0" color="#ffffe5" label="0"/>
              <ColorMapEntry quantity="5" color="#fff7bc" label="5"/>
              <ColorMapEntry quantity="10" color="#fee390" label="10"/>
              <ColorMapEntry quantity="15" color="#fec34f" label="15"/>
              <ColorMapEntry quantity="20" color="#fe9829" label="20"/>
              <ColorMapEntry quantity="25" color="#eb6f14" label="25"/>
              <ColorMapEntry quantity="30" color="#cb4b02" label="30"/>
              <ColorMapEntry quantity="35" color="#983404" label="35"/>
              <ColorMapEntry quantity="40" color="#662506" label="40"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
