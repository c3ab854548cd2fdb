<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither these objects nor their catalogue numbers exist. -->
<csm_root>
  <csm_info>
    <nome_normativa>OA</nome_normativa>
    <ver_numero>3.00</ver_numero>
  </csm_info>
  <schede>
    <scheda>
      <CD>
        <TSK>OA</TSK>
        <LIR>C</LIR>
        <NCT>
          <NCTR>09</NCTR>
          <NCTN>99000001</NCTN>
        </NCT>
        <ESC>ES01</ESC>
        <ECP>ES02</ECP>
      </CD>
      <RV>
        <RVE>
          <RVEL>0</RVEL>
        </RVE>
      </RV>
      <OG>
        <OGT>
          <OGTD>polittico</OGTD>
        </OGT>
        <SGT>
          <SGTI>Madonna con Bambino e santi</SGTI>
        </SGT>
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
          <DTZG>sec. XVI</DTZG>
        </DTZ>
        <DTS>
          <DTSI>1505</DTSI>
          <DTSF>1510</DTSF>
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
          <MISA>210</MISA>
          <MISL>185</MISL>
        </MIS>
      </MT>
      <CO>
        <STC>
          <STCC>buono</STCC>
        </STC>
      </CO>
      <DA>
        <DES>
          <DESO>Tre pannelli cuspidati entro cornice dorata.</DESO>
          <DESI>11 F 42</DESI>
          <DESS>Personaggi: Madonna; Gesù Bambino; San Giorgio; Santa Lucia.</DESS>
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
          <FTAN>ES 0001</FTAN>
        </FTA>
        <BIB>
          <BIBX>bibliografia specifica</BIBX>
          <BIBA>Guida del museo</BIBA>
          <BIBD>1998</BIBD>
          <BIBH>90000010</BIBH>
        </BIB>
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
    </scheda>
    <scheda>
      <CD>
        <TSK>OA</TSK>
        <LIR>C</LIR>
        <NCT>
          <NCTR>09</NCTR>
          <NCTN>99000001</NCTN>
        </NCT>
        <ESC>ES01</ESC>
        <ECP>ES02</ECP>
      </CD>
      <RV>
        <RVE>
          <RVEL>1</RVEL>
        </RVE>
      </RV>
      <OG>
        <OGT>
          <OGTD>dipinto</OGTD>
        </OGT>
        <SGT>
          <SGTI>Madonna con Bambino</SGTI>
        </SGT>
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
          <DTZG>sec. XVI</DTZG>
        </DTZ>
        <DTS>
          <DTSI>1505</DTSI>
          <DTSF>1510</DTSF>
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
          <MISA>160</MISA>
          <MISL>70</MISL>
        </MIS>
      </MT>
      <CO>
        <STC>
          <STCC>buono</STCC>
        </STC>
      </CO>
      <DA>
        <DES>
          <DESO>Pannello centrale.</DESO>
          <DESI>11 F 4</DESI>
          <DESS>Personaggi: Madonna; Gesù Bambino. Frutti: melograno.</DESS>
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
          <FTAN>ES 0002</FTAN>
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
    </scheda>
    <scheda>
      <CD>
        <TSK>OA</TSK>
        <LIR>C</LIR>
        <NCT>
          <NCTR>09</NCTR>
          <NCTN>99000001</NCTN>
        </NCT>
        <ESC>ES01</ESC>
        <ECP>ES02</ECP>
      </CD>
      <RV>
        <RVE>
          <RVEL>2</RVEL>
        </RVE>
      </RV>
      <OG>
        <OGT>
          <OGTD>dipinto</OGTD>
        </OGT>
        <SGT>
          <SGTI>San Giorgio e il drago</SGTI>
        </SGT>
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
          <DTZG>sec. XVI</DTZG>
        </DTZ>
        <DTS>
          <DTSI>1505</DTSI>
          <DTSF>1510</DTSF>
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
          <MISA>140</MISA>
          <MISL>52</MISL>
        </MIS>
      </MT>
      <CO>
        <STC>
          <STCC>mediocre</STCC>
        </STC>
      </CO>
      <DA>
        <DES>
          <DESO>Pannello sinistro.</DESO>
          <DESI>11 H (GIORGIO) 41 : 25 FF 41 1</DESI>
          <DESS>Personaggi: San Giorgio. Animali: drago; cavallo.</DESS>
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
          <FTAN>ES 0003</FTAN>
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
    </scheda>
    <scheda>
      <CD>
        <TSK>OA</TSK>
        <LIR>C</LIR>
        <NCT>
          <NCTR>09</NCTR>
          <NCTN>99000001</NCTN>
        </NCT>
        <ESC>ES01</ESC>
        <ECP>ES02</ECP>
      </CD>
      <RV>
        <RVE>
          <RVEL>3</RVEL>
        </RVE>
      </RV>
      <OG>
        <OGT>
          <OGTD>dipinto</OGTD>
        </OGT>
        <SGT>
          <SGTI>Santa Lucia</SGTI>
        </SGT>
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
          <DTZG>sec. XVI</DTZG>
        </DTZ>
        <DTS>
          <DTSI>1505</DTSI>
          <DTSF>1510</DTSF>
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
          <MISA>140</MISA>
          <MISL>52</MISL>
        </MIS>
      </MT>
      <CO>
        <STC>
          <STCC>buono</STCC>
        </STC>
      </CO>
      <DA>
        <DES>
          <DESO>Pannello destro.</DESO>
          <DESI>11 HH (LUCIA)</DESI>
          <DESS>Personaggi: Santa Lucia. Attributi: palma.</DESS>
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
          <FTAN>ES 0004</FTAN>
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
    </scheda>
  </schede>
</csm_root>
