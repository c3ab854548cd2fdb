<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither these objects nor their catalogue numbers exist. -->
<schede>
  <MI version="3.00">
    <CD>
      <TSK>MI</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>05</NCTR>
        <NCTN>99000009</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>matrice</OGTD>
        <OGTV>opera isolata</OGTV>
      </OGT>
      <SGT>
        <SGTI>veduta di un porto</SGTI>
        <SGTP>Il porto all'alba</SGTP>
        <SGTL>proprio</SGTL>
      </SGT>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Veneto</PVCR>
        <PVCP>PD</PVCP>
        <PVCC>Padova</PVCC>
      </PVC>
      <LDC>
        <LDCN>Casa delle Stampe</LDCN>
        <LDCU>riviera del Torchio, 9</LDCU>
        <LDCM>Gabinetto degli Esempi</LDCM>
      </LDC>
    </LC>
    <DT>
      <DTZ>
        <DTZG>sec. XVIII</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1770</DTSI>
        <DTSF>1775</DTSF>
      </DTS>
      <DTM>analisi stilistica</DTM>
    </DT>
    <AU>
      <AUT>
        <AUTR>incisore</AUTR>
        <AUTM>firma</AUTM>
        <AUTN>Monogrammista ES</AUTN>
        <AUTA>notizie 1760-1790</AUTA>
        <AUTH>90000003</AUTH>
      </AUT>
    </AU>
    <MT>
      <MTC>rame/ acquaforte</MTC>
      <MIS>
        <MISU>mm</MISU>
        <MISA>220</MISA>
        <MISL>310</MISL>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>buono</STCC>
      </STC>
    </CO>
    <DA>
      <DES>
        <DESI>25 I 14</DESI>
        <DESS>Vedute: porto.</DESS>
      </DES>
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
        <FTAN>ES 0009</FTAN>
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
  </MI>
  <S version="3.00">
    <CD>
      <TSK>S</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>05</NCTR>
        <NCTN>99000010</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <RV>
      <RSE>
        <RSER>esecuzione</RSER>
        <RSET>MI</RSET>
        <RSEC>0599000009</RSEC>
      </RSE>
    </RV>
    <OG>
      <OGT>
        <OGTD>stampa</OGTD>
        <OGTV>opera isolata</OGTV>
      </OGT>
      <SGT>
        <SGTI>veduta di un porto</SGTI>
        <SGTP>Il porto all'alba</SGTP>
        <SGTL>proprio</SGTL>
      </SGT>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Veneto</PVCR>
        <PVCP>PD</PVCP>
        <PVCC>Padova</PVCC>
      </PVC>
      <LDC>
        <LDCN>Casa delle Stampe</LDCN>
        <LDCU>riviera del Torchio, 9</LDCU>
        <LDCM>Gabinetto degli Esempi</LDCM>
      </LDC>
    </LC>
    <RO>
      <ROF>
        <ROFF>derivazione</ROFF>
        <ROFO>dipinto</ROFO>
        <ROFA>Maestro del Melograno</ROFA>
      </ROF>
    </RO>
    <DT>
      <DTZ>
        <DTZG>sec. XVIII</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1775</DTSI>
        <DTSF>1780</DTSF>
      </DTS>
      <DTM>analisi stilistica</DTM>
    </DT>
    <AU>
      <AUT>
        <AUTR>incisore</AUTR>
        <AUTM>firma</AUTM>
        <AUTN>Monogrammista ES</AUTN>
        <AUTA>notizie 1760-1790</AUTA>
        <AUTH>90000003</AUTH>
      </AUT>
    </AU>
    <MT>
      <MTC>acquaforte</MTC>
      <MIS>
        <MISU>mm</MISU>
        <MISA>218</MISA>
        <MISL>307</MISL>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>discreto</STCC>
      </STC>
    </CO>
    <DA>
      <DES>
        <DESI>25 I 14</DESI>
        <DESS>Vedute: porto.</DESS>
      </DES>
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
        <FTAN>ES 0010</FTAN>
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
  </S>
  <D version="3.00">
    <CD>
      <TSK>D</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>05</NCTR>
        <NCTN>99000011</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>disegno</OGTD>
      </OGT>
      <SGT>
        <SGTI>studio di mani</SGTI>
      </SGT>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Veneto</PVCR>
        <PVCP>PD</PVCP>
        <PVCC>Padova</PVCC>
      </PVC>
      <LDC>
        <LDCN>Casa delle Stampe</LDCN>
        <LDCU>riviera del Torchio, 9</LDCU>
        <LDCM>Gabinetto degli Esempi</LDCM>
      </LDC>
    </LC>
    <DT>
      <DTZ>
        <DTZG>sec. XVI</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1550</DTSI>
        <DTSF>1599</DTSF>
      </DTS>
      <DTM>analisi stilistica</DTM>
    </DT>
    <AU>
      <AUT>
        <AUTM>analisi stilistica</AUTM>
        <AUTN>Anonimo</AUTN>
        <AUTA>sec. XVI</AUTA>
        <AUTH>90000004</AUTH>
      </AUT>
    </AU>
    <MT>
      <MTC>carta/ sanguigna</MTC>
      <MIS>
        <MISU>mm</MISU>
        <MISA>195</MISA>
        <MISL>140</MISL>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>buono</STCC>
      </STC>
    </CO>
    <DA>
      <DES>
        <DESO>Foglio con tre studi.</DESO>
        <DESI>31 A 22 45</DESI>
        <DESS>Parti del corpo: mani.</DESS>
      </DES>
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
        <FTAN>ES 0011</FTAN>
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
  </D>
</schede>
