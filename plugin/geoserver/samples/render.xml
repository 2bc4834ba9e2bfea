<?xml version="1.0" encoding="UTF-8"?>
<!-- The report of the fit behind the live styles: its parameters, and the ranges of the stretch. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>terrafit:Render</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>data</ows:Identifier>
      <wps:Reference mimeType="text/xml; subtype=wfs-collection/1.0" xlink:href="http://geoserver/wfs" method="POST">
        <wps:Body>
          <wfs:GetFeature service="WFS" version="1.0.0" outputFormat="GML2"
              xmlns:wfs="http://www.opengis.net/wfs" xmlns:demo="http://example.org/demo">
            <wfs:Query typeName="demo:check-points"/>
          </wfs:GetFeature>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>value</ows:Identifier>
      <wps:Data><wps:LiteralData>elevation</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>outputBBOX</ows:Identifier>
      <wps:Data>
        <wps:BoundingBoxData crs="EPSG:32616" dimensions="2">
          <ows:LowerCorner>740000 4045000</ows:LowerCorner>
          <ows:UpperCorner>750000 4055000</ows:UpperCorner>
        </wps:BoundingBoxData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>outputWidth</ows:Identifier>
      <wps:Data><wps:LiteralData>256</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>outputHeight</ows:Identifier>
      <wps:Data><wps:LiteralData>256</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>outputs</ows:Identifier>
      <wps:Data><wps:LiteralData>report</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput>
      <ows:Identifier>report</ows:Identifier>
    </wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
