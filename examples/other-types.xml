<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented: neither these objects nor their catalogue numbers exist. -->
<schede>
  <RA version="3.00">
    <CD>
      <TSK>RA</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>12</NCTR>
        <NCTN>99000021</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>anfora</OGTD>
      </OGT>
      <CLS>ceramica a figure nere</CLS>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Lazio</PVCR>
        <PVCP>VT</PVCP>
        <PVCC>Tarquinia</PVCC>
      </PVC>
      <LDC>
        <LDCN>Palazzo degli Esempi</LDCN>
        <LDCU>piazza Inventata, 1</LDCU>
        <LDCM>Museo Immaginario</LDCM>
      </LDC>
    </LC>
    <LA>
      <TCL>luogo di reperimento</TCL>
      <PRV>
        <PRVS>Italia</PRVS>
        <PRVR>Lazio</PRVR>
        <PRVP>RM</PRVP>
        <PRVC>Cerveteri</PRVC>
      </PRV>
    </LA>
    <DT>
      <DTZ>
        <DTZG>sec. VI a.C.</DTZG>
        <DTZS>ultimo quarto</DTZS>
      </DTZ>
      <DTM>analisi tipologica</DTM>
    </DT>
    <AU>
      <ATB>
        <ATBD>produzione attica</ATBD>
        <ATBM>analisi stilistica</ATBM>
      </ATB>
    </AU>
    <MT>
      <MTC>argilla/ a tornio</MTC>
      <MIS>
        <MISU>cm</MISU>
        <MISA>41</MISA>
        <MISD>27</MISD>
      </MIS>
    </MT>
    <DA>
      <DES>
        <DESO>Corpo ovoide con due delfini tra palmette.</DESO>
      </DES>
    </DA>
    <CO>
      <STC>
        <STCC>buono</STCC>
      </STC>
    </CO>
    <RS>
      <RST>
        <RSTD>1988</RSTD>
        <RSTN>Laboratorio degli Esempi</RSTN>
      </RST>
    </RS>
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
        <FTAN>ES 0021</FTAN>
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
  </RA>
  <NU version="3.00">
    <CD>
      <TSK>NU</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>09</NCTR>
        <NCTN>99000022</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>moneta</OGTD>
        <OGTO>grosso</OGTO>
      </OGT>
      <OGR>reale</OGR>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Toscana</PVCR>
        <PVCP>PI</PVCP>
        <PVCC>Pisa</PVCC>
      </PVC>
      <LDC>
        <LDCN>Palazzo degli Esempi</LDCN>
        <LDCU>piazza Inventata, 1</LDCU>
        <LDCM>Museo Immaginario</LDCM>
      </LDC>
    </LC>
    <DT>
      <DTZ>
        <DTZG>sec. XIII</DTZG>
        <DTZS>seconda metà</DTZS>
      </DTZ>
      <DTM>analisi tipologica</DTM>
    </DT>
    <MT>
      <MTC>argento/ coniazione</MTC>
      <MIS>
        <MISU>mm</MISU>
        <MISD>21</MISD>
      </MIS>
    </MT>
    <DA>
      <DES>
        <DESA>aquila coronata</DESA>
        <DESL>FEDERICVS IMPERATOR</DESL>
        <DESM>Madonna in trono</DESM>
        <DESG>PROTEGE VIRGO PISAS</DESG>
      </DES>
      <AUE>
        <AUEE>Comune di Pisa</AUEE>
      </AUE>
      <ZEC>Pisa</ZEC>
    </DA>
    <CO>
      <STC>
        <STCC>buono</STCC>
      </STC>
    </CO>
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
        <FTAN>ES 0022</FTAN>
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
  </NU>
  <A version="3.00">
    <CD>
      <TSK>A</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>10</NCTR>
        <NCTN>99000023</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>mulino</OGTD>
        <OGTN>Mulino del Fosso Inventato</OGTN>
      </OGT>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Umbria</PVCR>
        <PVCP>PG</PVCP>
        <PVCC>Gubbio</PVCC>
        <PVCI>strada del Fosso, 3</PVCI>
      </PVC>
    </LC>
    <CS>
      <CTL>localizzazione fisica</CTL>
      <CTS>
        <CTSC>Gubbio</CTSC>
        <CTSF>12</CTSF>
        <CTSN>A</CTSN>
      </CTS>
    </CS>
    <AU>
      <ATB>
        <ATBR>costruzione</ATBR>
        <ATBD>maestranze umbre</ATBD>
        <ATBM>analisi stilistica</ATBM>
      </ATB>
    </AU>
    <RE>
      <REN>
        <RENR>intero bene</RENR>
        <RENS>costruzione</RENS>
        <RENF>fonti archivistiche</RENF>
      </REN>
      <REL>
        <RELS>XVII</RELS>
        <RELI>1620</RELI>
      </REL>
      <REV>
        <REVS>XVII</REVS>
        <REVI>1624</REVI>
      </REV>
    </RE>
    <CO>
      <STC>
        <STCC>discreto</STCC>
      </STC>
    </CO>
    <RS>
      <RST>
        <RSTI>1984</RSTI>
        <RSTF>1986</RSTF>
        <RSTT>rifacimento del tetto</RSTT>
      </RST>
    </RS>
    <TU>
      <CDG>
        <CDGG>proprietà Ente pubblico territoriale</CDGG>
      </CDG>
    </TU>
    <DO>
      <FTA>
        <FTAX>documentazione allegata</FTAX>
        <FTAP>fotografia digitale</FTAP>
        <FTAN>ES 0023</FTAN>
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
  </A>
  <BNP version="3.01">
    <CD>
      <TSK>BNP</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>05</NCTR>
        <NCTN>99000024</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <OGT>
        <OGTD>fossile</OGTD>
        <OGTT>pesce su lastra</OGTT>
      </OGT>
    </OG>
    <SP>
      <SPS>
        <SPSP>Animalia</SPSP>
        <SPSR>Mene</SPSR>
        <SPSS>rhombea</SPSS>
      </SPS>
    </SP>
    <DA>
      <DES>
        <DESO>Scheletro completo su lastra calcarea.</DESO>
      </DES>
    </DA>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Veneto</PVCR>
        <PVCP>VR</PVCP>
        <PVCC>Verona</PVCC>
      </PVC>
      <LDC>
        <LDCN>Palazzo degli Esempi</LDCN>
        <LDCU>piazza Inventata, 1</LDCU>
        <LDCM>Museo Immaginario</LDCM>
      </LDC>
    </LC>
    <ET>
      <ETG>
        <ETGO>Eocene</ETGO>
      </ETG>
    </ET>
    <CO>
      <STC>
        <STCC>buono</STCC>
      </STC>
    </CO>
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
        <FTAN>ES 0024</FTAN>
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
  </BNP>
  <F version="4.00">
    <CD>
      <TSK>F</TSK>
      <LIR>C</LIR>
      <NCT>
        <NCTR>05</NCTR>
        <NCTN>99000025</NCTN>
      </NCT>
      <ESC>ES01</ESC>
      <ECP>ES02</ECP>
    </CD>
    <OG>
      <AMB>storico e artistico</AMB>
      <CTG>documentazione del patrimonio architettonico</CTG>
      <OGT>
        <OGTD>positivo</OGTD>
      </OGT>
      <OGC>
        <OGCT>bene semplice</OGCT>
      </OGC>
    </OG>
    <LC>
      <PVC>
        <PVCS>Italia</PVCS>
        <PVCR>Veneto</PVCR>
        <PVCP>VE</PVCP>
        <PVCC>Venezia</PVCC>
      </PVC>
      <LDC>
        <LDCT>palazzo</LDCT>
        <LDCN>Palazzo degli Esempi</LDCN>
        <LDCU>piazza Inventata, 1</LDCU>
        <LDCM>Museo Immaginario</LDCM>
      </LDC>
    </LC>
    <UB>
      <UBF>
        <UBFP>Fondo degli Esempi</UBFP>
      </UBF>
    </UB>
    <AU>
      <AUT>
        <AUTJ>ES01</AUTJ>
        <AUTH>90000025</AUTH>
        <AUTN>Studio Lanterna</AUTN>
        <AUTP>E</AUTP>
        <AUTA>notizie 1920-1940</AUTA>
        <AUTR>fotografo principale</AUTR>
        <AUTM>timbro</AUTM>
      </AUT>
    </AU>
    <SG>
      <SGT>
        <SGTI>Venezia - canale con barche</SGTI>
      </SGT>
      <SGL>
        <SGLA>Barche in un rio al mattino</SGLA>
        <SGLS>del catalogatore</SGLS>
      </SGL>
    </SG>
    <DT>
      <DTZ>
        <DTZG>XX</DTZG>
      </DTZ>
      <DTS>
        <DTSI>1930</DTSI>
        <DTSF>1935</DTSF>
      </DTS>
      <DTM>analisi tecnico-formale</DTM>
    </DT>
    <MT>
      <MTX>BN</MTX>
      <MTC>
        <MTCM>carta</MTCM>
        <MTCT>gelatina ai sali d’argento</MTCT>
      </MTC>
      <MIS>
        <MISZ>altezzaxlunghezza</MISZ>
        <MISU>mm</MISU>
        <MISM>130x180</MISM>
      </MIS>
    </MT>
    <CO>
      <STC>
        <STCC>buono</STCC>
      </STC>
    </CO>
    <DA>
      <ISE>
        <ISEP>sul verso</ISEP>
        <ISED>iscrizione</ISED>
        <ISEI>Lanterna fecit</ISEI>
      </ISE>
    </DA>
    <TU>
      <CDG>
        <CDGG>proprietà Stato</CDGG>
        <CDGS>Ministero della cultura</CDGS>
      </CDG>
      <BPT>no</BPT>
    </TU>
    <DO>
      <FTA>
        <FTAN>ES 0025</FTAN>
        <FTAX>documentazione allegata</FTAX>
        <FTAP>fotografia digitale</FTAP>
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
