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
          <NCTN>99000005</NCTN>
        </NCT>
        <ESC>ES01</ESC>
        <ECP>ES02</ECP>
      </CD>
      <OG>
        <OGT>
          <OGTD>statua</OGTD>
        </OGT>
        <SGT>
          <SGTI>San Michele arcangelo</SGTI>
          <SGTT>Il guardiano</SGTT>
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
          <LDCN>Palazzo degli Esempi</LDCN>
          <LDCU>piazza del Modello, 1</LDCU>
          <LDCM>Museo civico degli Esempi</LDCM>
        </LDC>
      </LC>
      <UB>
        <INV>
          <INVN>12</INVN>
          <INVD>1952</INVD>
        </INV>
      </UB>
      <LA>
        <TCL>luogo di provenienza</TCL>
        <PRV>
          <PRVS>Italia</PRVS>
          <PRVR>Umbria</PRVR>
          <PRVP>PG</PRVP>
          <PRVC>Gubbio</PRVC>
        </PRV>
        <PRC>
          <PRCD>Convento di S. Esempio</PRCD>
        </PRC>
        <PRD>
          <PRDI>1640</PRDI>
          <PRDU>1866</PRDU>
        </PRD>
      </LA>
      <DT>
        <DTZ>
          <DTZG>sec. XVII</DTZG>
        </DTZ>
        <DTS>
          <DTSI>1630</DTSI>
          <DTSF>1640</DTSF>
        </DTS>
        <DTM>analisi stilistica</DTM>
      </DT>
      <AU>
        <AUT>
          <AUTM>documentazione</AUTM>
          <AUTN>Maestro del Melograno</AUTN>
          <AUTA>notizie 1620-1650</AUTA>
          <AUTH>90000002</AUTH>
        </AUT>
        <AAT>Pialla Ugo</AAT>
        <CMM>
          <CMMN>Confraternita del Modello</CMMN>
          <CMMD>1630</CMMD>
        </CMM>
      </AU>
      <MT>
        <MTC>legno/ intaglio</MTC>
        <MIS>
          <MISU>cm</MISU>
          <MISA>ca. 80</MISA>
          <MISL>45</MISL>
        </MIS>
      </MT>
      <CO>
        <STC>
          <STCC>discreto</STCC>
        </STC>
      </CO>
      <RS>
        <RST>
          <RSTD>1975</RSTD>
        </RST>
      </RS>
      <DA>
        <DES>
          <DESO>Figura stante con spada e bilancia.</DESO>
          <DESI>11 G 18 (MICHELE)</DESI>
          <DESS>Personaggi: San Michele.</DESS>
        </DES>
      </DA>
      <TU>
        <ACQ>
          <ACQT>lascito</ACQT>
          <ACQD>1902</ACQD>
        </ACQ>
        <CDG>
          <CDGG>proprietà Ente pubblico territoriale</CDGG>
          <CDGS>Comune di Lucca</CDGS>
        </CDG>
      </TU>
      <DO>
        <FTA>
          <FTAX>documentazione allegata</FTAX>
          <FTAP>fotografia digitale</FTAP>
          <FTAN>ES 0006</FTAN>
        </FTA>
        <BIB>
          <BIBX>bibliografia specifica</BIBX>
          <BIBA>Guida del museo</BIBA>
          <BIBD>1998</BIBD>
          <BIBH>90000010</BIBH>
          <BIBN>pp. 14-15</BIBN>
        </BIB>
        <MST>
          <MSTT>Legni scolpiti in Umbria</MSTT>
          <MSTL>Perugia</MSTL>
          <MSTD>2004</MSTD>
        </MST>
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
          <NCTN>99000006</NCTN>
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
          <OGTD>candeliere</OGTD>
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
          <LDCN>Palazzo degli Esempi</LDCN>
          <LDCU>piazza del Modello, 1</LDCU>
          <LDCM>Museo civico degli Esempi</LDCM>
        </LDC>
      </LC>
      <UB>
        <INV>
          <INVN>13</INVN>
          <INVD>1952</INVD>
        </INV>
      </UB>
      <DT>
        <DTZ>
          <DTZG>sec. XIX</DTZG>
        </DTZ>
        <DTS>
          <DTSI>1800</DTSI>
          <DTSF>1849</DTSF>
        </DTS>
        <DTM>analisi stilistica</DTM>
      </DT>
      <AU>
        <ATB>
          <ATBD>bottega toscana</ATBD>
          <ATBM>analisi stilistica</ATBM>
        </ATB>
      </AU>
      <MT>
        <MTC>bronzo/ fusione</MTC>
        <MIS>
          <MISU>cm</MISU>
          <MISA>55</MISA>
        </MIS>
      </MT>
      <CO>
        <STC>
          <STCC>buono</STCC>
        </STC>
      </CO>
      <DA>
        <DES>
          <DESO>Secondo di una coppia; la scheda d'insieme manca.</DESO>
          <DESI>48 A 98 1</DESI>
          <DESS>Decorazioni: perline.</DESS>
        </DES>
      </DA>
      <TU>
        <CDG>
          <CDGG>proprietà Ente pubblico territoriale</CDGG>
          <CDGS>Comune di Lucca</CDGS>
        </CDG>
      </TU>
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
