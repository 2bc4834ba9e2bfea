<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by Terrafit. Remove this line to keep your changes. -->
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>surface</Name>
    <UserStyle>
      <Title>Terrafit surface</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap type="ramp">
              <ColorMapEntry quantity="0" color="#440154" label="0"/>
              <ColorMapEntry quantity="125" color="#472d7b" label="120"/>
              <ColorMapEntry quantity="250" color="#3b528b" label="250"/>
              <ColorMapEntry quantity="375" color="#2c728e" label="380"/>
              <ColorMapEntry quantity="500" color="#21918c" label="500"/>
              <ColorMapEntry quantity="625" color="#28ae80" label="620"/>
              <ColorMapEntry quantity="750" color="#5ec962" label="750"/>
              <ColorMapEntry quantity="875" color="#addc30" label="880"/>
              <ColorMapEntry quantity="1000" color="#fde725" label="1000"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
