<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither these objects nor their catalogue numbers exist. -->
<schede>
  <MA version="3.00">
    <CD>
      <TSK>MA</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>12</NCTR>
        <NCTN>99000012</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>tomba a camera</OGTD>
        <OGTC>area ad uso funerario</OGTC>
        <OGTN>Tomba delle Rondini Dipinte</OGTN>
      </OGT>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Lazio</PVCR>
        <PVCP>VT</PVCP>
        <PVCC>Tarquinia</PVCC>
      </PVC>
    </LC>
    <DT>
      <DTZ>
        <DTZG>sec. VI a.C.</DTZG>
      </DTZ>
      <DTS>
        <DTSI>540 a.C.</DTSI>
        <DTSF>520 a.C.</DTSF>
      </DTS>
      <DTM>contesto</DTM>
    </DT>
    <AU>
      <ATB>
        <ATBD>ambito etrusco</ATBD>
        <ATBM>contesto</ATBM>
      </ATB>
    </AU>
    <MT>
      <MIS>
        <MISU>m</MISU>
        <MISA>2,4</MISA>
        <MISL>3,8</MISL>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>discreto</STCC>
      </STC>
    </CO>
    <DA>
      <DES>
        <DESO>Camera unica con soffitto a doppio spiovente.</DESO>
      </DES>
      <INT>Insediamento rurale.</INT>
    </DA>
    <TU>
      <CDG>
        <CDGG>proprietà Stato</CDGG>
        <CDGS>Ministero della cultura</CDGS>
      </CDG>
    </TU>
    <DO>
      <FTA>
        <FTAX>documentazione allegata</FTAX>
        <FTAP>fotografia digitale</FTAP>
        <FTAN>ES 0012</FTAN>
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
  </MA>
  <CA version="3.00">
    <CD>
      <TSK>CA</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>12</NCTR>
        <NCTN>99000013</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>abitato</OGTD>
        <OGTC>insediamento</OGTC>
        <OGTN>Villaggio del Poggio Finto</OGTN>
      </OGT>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Lazio</PVCR>
        <PVCP>VT</PVCP>
        <PVCC>Tarquinia</PVCC>
      </PVC>
    </LC>
    <DT>
      <DTZ>
        <DTZG>Età del Bronzo</DTZG>
      </DTZ>
      <DTM>analisi dei materiali</DTM>
    </DT>
    <CO>
      <STC>
        <STCC>cattivo</STCC>
      </STC>
    </CO>
    <DA>
      <DES>
        <DESO>Fondi di capanna su un pianoro.</DESO>
      </DES>
      <INT>Insediamento rurale.</INT>
    </DA>
    <TU>
      <CDG>
        <CDGG>proprietà Stato</CDGG>
        <CDGS>Ministero della cultura</CDGS>
      </CDG>
    </TU>
    <DO>
      <FTA>
        <FTAX>documentazione allegata</FTAX>
        <FTAP>fotografia digitale</FTAP>
        <FTAN>ES 0013</FTAN>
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
  </CA>
</schede>
