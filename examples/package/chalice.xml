<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither these objects nor their catalogue numbers exist. -->
<record>
  <metadata>
    <schede>
      <OA version="3.00">
        <CD>
          <TSK>OA</TSK>
          <LIR>C</LIR>
          <NCT>
            <NCTR>09</NCTR>
            <NCTN>99000002</NCTN>
          </NCT>
          <ESC>ES01</ESC>
          <ECP>ES02</ECP>
        </CD>
        <RV>
          <RSE>
            <RSER>luogo di collocazione</RSER>
            <RSET>OA</RSET>
            <RSEC>0999000001</RSEC>
          </RSE>
        </RV>
        <OG>
          <OGT>
            <OGTD>calice</OGTD>
          </OGT>
        </OG>
        <LC>
          <PVC>
            <PVCS>Italia</PVCS>
            <PVCR>Toscana</PVCR>
            <PVCP>LU</PVCP>
            <PVCC>Lucca</PVCC>
          </PVC>
          <LDC>
            <LDCN>Chiesa di S. Esempio</LDCN>
            <LDCU>via dei Melograni, 4</LDCU>
          </LDC>
        </LC>
        <DT>
          <DTZ>
            <DTZG>sec. XVIII</DTZG>
          </DTZ>
          <DTS>
            <DTSI>1740</DTSI>
            <DTSF>1760</DTSF>
          </DTS>
          <DTM>punzone</DTM>
        </DT>
        <AU>
          <ATB>
            <ATBD>bottega lucchese</ATBD>
            <ATBM>punzone</ATBM>
          </ATB>
        </AU>
        <MT>
          <MTC>argento/ sbalzo</MTC>
          <MIS>
            <MISU>cm</MISU>
            <MISA>26</MISA>
            <MISD>13</MISD>
          </MIS>
        </MT>
        <CO>
          <STC>
            <STCC>buono</STCC>
          </STC>
        </CO>
        <DA>
          <DES>
            <DESO>Piede circolare, nodo a vaso e sottocoppa a foglie.</DESO>
            <DESI>48 A 98 3</DESI>
            <DESS>Decorazioni: foglie.</DESS>
          </DES>
        </DA>
        <TU>
          <CDG>
            <CDGG>proprietà Ente religioso cattolico</CDGG>
            <CDGS>Parrocchia di S. Esempio</CDGS>
          </CDG>
        </TU>
        <DO>
          <FTA>
            <FTAX>documentazione allegata</FTAX>
            <FTAP>fotografia digitale</FTAP>
            <FTAN>ES 0005</FTAN>
          </FTA>
        </DO>
        <AD>
          <ADS>
            <ADSP>1</ADSP>
            <ADSM>scheda contenente dati liberamente accessibili</ADSM>
          </ADS>
        </AD>
        <CM>
          <CMP>
            <CMPD>2024</CMPD>
            <CMPN>Ufficio catalogo</CMPN>
          </CMP>
          <FUR>Direzione del museo</FUR>
        </CM>
      </OA>
      <harvesting>
        <geocoding>
          <x>10.5027</x>
          <y>43.8430</y>
        </geocoding>
      </harvesting>
    </schede>
  </metadata>
</record>
