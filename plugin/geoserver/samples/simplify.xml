<?xml version="1.0" encoding="UTF-8"?>
<!-- Few triangles within 10 m of every cell, as a zipped shapefile. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>terrafit:Simplify</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>dem</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST">
        <wps:Body>
          <wcs:GetCoverage service="WCS" version="1.1.1" xmlns:wcs="http://www.opengis.net/wcs/1.1.1">
            <ows:Identifier>demo:dem</ows:Identifier>
            <wcs:DomainSubset>
              <ows:BoundingBox crs="EPSG:32616">
                <ows:LowerCorner>735000 4042000</ows:LowerCorner>
                <ows:UpperCorner>755000 4062000</ows:UpperCorner>
              </ows:BoundingBox>
            </wcs:DomainSubset>
            <wcs:Output format="image/tiff"/>
          </wcs:GetCoverage>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>tolerance</ows:Identifier>
      <wps:Data><wps:LiteralData>10</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>outputs</ows:Identifier>
      <wps:Data><wps:LiteralData>mesh</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/zip">
      <ows:Identifier>mesh</ows:Identifier>
    </wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
