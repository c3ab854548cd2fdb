<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither these objects nor their catalogue numbers exist. -->
<schede>
  <OA version="3.00">
    <CD>
      <TSK>OA</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>09</NCTR>
        <NCTN>99000003</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>dipinto</OGTD>
      </OGT>
      <SGT>
        <SGTI>ritratto di gentildonna</SGTI>
      </SGT>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Toscana</PVCR>
        <PVCP>PI</PVCP>
        <PVCC>Pisa</PVCC>
      </PVC>
      <LDC>
        <LDCN>Villa Inventata</LDCN>
        <LDCU>via Riservata, 7</LDCU>
        <LDCM>Collezione Segreta</LDCM>
      </LDC>
    </LC>
    <UB>
      <INV>
        <INVN>PRIV-17</INVN>
        <INVD>1952</INVD>
      </INV>
    </UB>
    <DT>
      <DTZ>
        <DTZG>sec. XV</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1490</DTSI>
        <DTSF>1499</DTSF>
      </DTS>
      <DTM>analisi stilistica</DTM>
    </DT>
    <AU>
      <AUT>
        <AUTM>analisi stilistica</AUTM>
        <AUTN>Maestro del Melograno</AUTN>
        <AUTA>notizie 1480-1520</AUTA>
        <AUTH>90000001</AUTH>
      </AUT>
    </AU>
    <MT>
      <MTC>tavola/ pittura a tempera</MTC>
      <MIS>
        <MISU>cm</MISU>
        <MISA>48</MISA>
        <MISL>36</MISL>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>discreto</STCC>
      </STC>
    </CO>
    <DA>
      <DES>
        <DESO>Busto di profilo su fondo scuro.</DESO>
        <DESI>61 B 11</DESI>
        <DESS>Ritratti: donna.</DESS>
      </DES>
    </DA>
    <TU>
      <CDG>
        <CDGG>proprietà privata</CDGG>
        <CDGS>Famiglia Fittizia</CDGS>
      </CDG>
    </TU>
    <DO>
      <FTA>
        <FTAX>documentazione allegata</FTAX>
        <FTAP>fotografia digitale</FTAP>
        <FTAN>PRIV 0001</FTAN>
      </FTA>
    </DO>
    <AD>
      <ADS>
        <ADSP>2</ADSP>
        <ADSM>scheda contenente dati personali</ADSM>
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
  <OA version="3.00">
    <CD>
      <TSK>OA</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>09</NCTR>
        <NCTN>99000004</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>reliquiario</OGTD>
      </OGT>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Toscana</PVCR>
        <PVCP>PI</PVCP>
        <PVCC>Pisa</PVCC>
        <PVCL>Borgo Nascosto</PVCL>
      </PVC>
      <LDC>
        <LDCN>Oratorio Isolato</LDCN>
        <LDCU>strada Solitaria, 2</LDCU>
      </LDC>
    </LC>
    <DT>
      <DTZ>
        <DTZG>sec. XVII</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1650</DTSI>
        <DTSF>1699</DTSF>
      </DTS>
      <DTM>analisi stilistica</DTM>
    </DT>
    <AU>
      <ATB>
        <ATBD>bottega pisana</ATBD>
        <ATBM>analisi stilistica</ATBM>
      </ATB>
    </AU>
    <MT>
      <MTC>argento/ cesellatura</MTC>
      <MIS>
        <MISU>cm</MISU>
        <MISA>41</MISA>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>cattivo</STCC>
      </STC>
    </CO>
    <DA>
      <DES>
        <DESO>A ostensorio, con teca ovale.</DESO>
        <DESI>48 A 98 1</DESI>
        <DESS>Decorazioni: volute.</DESS>
      </DES>
    </DA>
    <TU>
      <CDG>
        <CDGG>proprietà Ente religioso cattolico</CDGG>
        <CDGS>Confraternita Immaginaria</CDGS>
      </CDG>
    </TU>
    <DO>
      <FTA>
        <FTAX>documentazione allegata</FTAX>
        <FTAP>fotografia digitale</FTAP>
        <FTAN>PRIV 0002</FTAN>
      </FTA>
    </DO>
    <AD>
      <ADS>
        <ADSP>3</ADSP>
        <ADSM>scheda di bene a rischio</ADSM>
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
</schede>
