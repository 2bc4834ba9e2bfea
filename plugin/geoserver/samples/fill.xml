<?xml version="1.0" encoding="UTF-8"?>
<!-- A raster layer with its voids filled, and the error of the filled cells. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>terrafit:Fill</ows:Identifier>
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
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="image/tiff">
        <ows:Identifier>filled</ows:Identifier>
      </wps:Output>
      <wps:Output asReference="true" mimeType="image/tiff">
        <ows:Identifier>error</ows:Identifier>
      </wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
