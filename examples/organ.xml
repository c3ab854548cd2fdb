<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither these objects nor their catalogue numbers exist. -->
<schede>
  <SMO version="3.01">
    <CD>
      <TSK>SMO</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>09</NCTR>
        <NCTN>99000014</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>organo</OGTD>
        <OGTT>a muro</OGTT>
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
        <DTZG>sec. XIX</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1838</DTSI>
        <DTSF>1838</DTSF>
      </DTS>
      <DTM>iscrizione</DTM>
    </DT>
    <AU>
      <AUT>
        <AUTR>costruttore</AUTR>
        <AUTN>Bottega delle Canne d'Oro</AUTN>
        <AUTA>notizie 1820-1860</AUTA>
        <AUTH>90000025</AUTH>
        <AUTM>iscrizione</AUTM>
      </AUT>
    </AU>
    <DA>
      <DES>
        <DESO>In cantoria, sopra l'ingresso.</DESO>
      </DES>
    </DA>
    <MT>
      <MTC>legno; stagno</MTC>
      <MIS>
        <MISU>cm</MISU>
        <MISA>520</MISA>
        <MISL>310</MISL>
        <MISP>140</MISP>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>buono</STCC>
      </STC>
      <STS>funzionante</STS>
    </CO>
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
        <FTAN>ES 0014</FTAN>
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
  </SMO>
</schede>
