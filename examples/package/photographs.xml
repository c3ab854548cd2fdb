<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither these objects nor their catalogue numbers exist. -->
<schede>
  <F version="3.00">
    <CD>
      <TSK>F</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>09</NCTR>
        <NCTN>99000007</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>positivo</OGTD>
        <OGTB>m</OGTB>
      </OGT>
      <QNT>
        <QNTN>1</QNTN>
      </QNT>
    </OG>
    <SG>
      <SGT>
        <SGTI>Lucca - Mura</SGTI>
      </SGT>
      <SGL>
        <SGLT>Passeggiata sulle mura</SGLT>
        <SGLS>manoscritto sul verso</SGLS>
      </SGL>
    </SG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Toscana</PVCR>
        <PVCP>LU</PVCP>
        <PVCC>Lucca</PVCC>
      </PVC>
      <LDC>
        <LDCN>Palazzo degli Esempi</LDCN>
        <LDCU>piazza del Modello, 1</LDCU>
        <LDCM>Museo civico degli Esempi</LDCM>
      </LDC>
    </LC>
    <UB>
      <UBF>
        <UBFP>Fondo degli Esempi</UBFP>
        <UBFC>scatola 1</UBFC>
      </UBF>
    </UB>
    <LR>
      <LRC>
        <LRCS>Italia</LRCS>
        <LRCR>Toscana</LRCR>
        <LRCP>LU</LRCP>
        <LRCC>Lucca</LRCC>
      </LRC>
    </LR>
    <DT>
      <DTZ>
        <DTZG>XX</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1905</DTSI>
        <DTSF>1910</DTSF>
      </DTS>
      <DTM>
        <DTMM>analisi storica</DTMM>
      </DTM>
    </DT>
    <AU>
      <AUF>
        <AUFB>Studio Lanterna</AUFB>
        <AUFA>1890-1935</AUFA>
        <AUFR>fotografo principale</AUFR>
      </AUF>
    </AU>
    <MT>
      <MTX>BN</MTX>
      <MTC>albumina/ carta</MTC>
      <MIS>
        <MISO>supporto primario</MISO>
        <MISU>mm</MISU>
        <MISA>180</MISA>
        <MISL>240</MISL>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>buono</STCC>
      </STC>
    </CO>
    <TU>
      <CDG>
        <CDGG>proprietà Ente pubblico territoriale</CDGG>
        <CDGS>Comune di Lucca</CDGS>
      </CDG>
    </TU>
    <DO>
      <FTA>
        <FTAX>documentazione allegata</FTAX>
        <FTAP>fotografia digitale</FTAP>
        <FTAN>ES 0007</FTAN>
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
  </F>
  <F version="3.00">
    <CD>
      <TSK>F</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>09</NCTR>
        <NCTN>99000008</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>positivo</OGTD>
        <OGTB>m</OGTB>
      </OGT>
      <QNT>
        <QNTN>1</QNTN>
      </QNT>
    </OG>
    <SG>
      <SGT>
        <SGTI>Dipinti - Polittici</SGTI>
      </SGT>
      <SGL>
        <SGLA>Il polittico prima del restauro</SGLA>
        <SGLS>del catalogatore</SGLS>
      </SGL>
    </SG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Toscana</PVCR>
        <PVCP>LU</PVCP>
        <PVCC>Lucca</PVCC>
      </PVC>
      <LDC>
        <LDCN>Palazzo degli Esempi</LDCN>
        <LDCU>piazza del Modello, 1</LDCU>
        <LDCM>Museo civico degli Esempi</LDCM>
      </LDC>
    </LC>
    <UB>
      <UBF>
        <UBFP>Fondo degli Esempi</UBFP>
        <UBFC>scatola 1</UBFC>
      </UBF>
    </UB>
    <DT>
      <DTZ>
        <DTZG>XX</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1922/00/00</DTSI>
        <DTSF>1922/00/00</DTSF>
      </DTS>
      <DTM>
        <DTMM>analisi storica</DTMM>
      </DTM>
    </DT>
    <AU>
      <AUF>
        <AUFB>Studio Lanterna</AUFB>
        <AUFA>1890-1935</AUFA>
        <AUFR>fotografo principale</AUFR>
      </AUF>
      <AUT>
        <AUTN>Maestro del Melograno</AUTN>
        <AUTA>notizie 1480-1520</AUTA>
      </AUT>
    </AU>
    <MT>
      <MTX>BN</MTX>
      <MTC>albumina/ carta</MTC>
      <MIS>
        <MISO>supporto primario</MISO>
        <MISU>mm</MISU>
        <MISA>180</MISA>
        <MISL>240</MISL>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>mediocre</STCC>
      </STC>
    </CO>
    <TU>
      <CDG>
        <CDGG>proprietà Ente pubblico territoriale</CDGG>
        <CDGS>Comune di Lucca</CDGS>
      </CDG>
    </TU>
    <DO>
      <FTA>
        <FTAX>documentazione allegata</FTAX>
        <FTAP>fotografia digitale</FTAP>
        <FTAN>ES 0008</FTAN>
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
  </F>
</schede>
