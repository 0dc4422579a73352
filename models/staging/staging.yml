# Column names, types and labels come from python/trialhouse/ingest/dictionary.yml and the files.
models:
  - name: dm
    description: "Demographics. One row per subject: studyid, usubjid."
  - name: ae
    description: "Adverse events. One row per studyid, usubjid, aeseq."
  - name: ce
    description: "Clinical events. One row per studyid, usubjid, ceseq."
  - name: cm
    description: "Concomitant and prior medications. One row per studyid, usubjid, cmseq."
  - name: cv
    description: "Cardiovascular findings. One row per studyid, usubjid, cvseq."
  - name: dd
    description: "Death details. One row per studyid, usubjid, ddseq."
  - name: ds
    description: "Disposition. One row per studyid, usubjid, dsseq."
  - name: dv
    description: "Protocol deviations. One row per studyid, usubjid, dvseq."
  - name: eg
    description: "ECG test results. One row per studyid, usubjid, egseq."
  - name: ex
    description: "Exposure. One row per studyid, usubjid, exseq."
  - name: fa
    description: "Findings about events or interventions. One row per studyid, usubjid, faseq."
  - name: ho
    description: "Healthcare encounters. One row per studyid, usubjid, hoseq."
  - name: ie
    description: "Inclusion and exclusion criteria not met. One row per delivered record."
  - name: is
    description: "Immunogenicity specimen assessments. One row per studyid, usubjid, isseq."
  - name: lb
    description: "Laboratory test results. One row per studyid, usubjid, lbseq."
  - name: mh
    description: "Medical history. One row per studyid, usubjid, mhseq."
  - name: oe
    description: "Ophthalmic examinations. One row per studyid, usubjid, oeseq."
  - name: pc
    description: "Pharmacokinetic concentrations. One row per studyid, usubjid, pcseq."
  - name: pe
    description: "Physical examination. One row per studyid, usubjid, peseq."
  - name: pp
    description: "Pharmacokinetic parameters. One row per studyid, usubjid, ppseq."
  - name: pr
    description: "Procedures. One row per studyid, usubjid, prseq."
  - name: qs
    description: "Questionnaires. One row per studyid, usubjid, qsseq."
  - name: re
    description: "Respiratory findings. One row per studyid, usubjid, reseq."
  - name: rs
    description: "Disease response and clinical classification. One row per studyid, usubjid, rsseq."
  - name: sc
    description: "Subject characteristics. One row per studyid, usubjid, scseq."
  - name: ss
    description: "Subject status. One row per studyid, usubjid, ssseq."
  - name: su
    description: "Substance use. One row per studyid, usubjid, suseq."
  - name: sv
    description: "Subject visits. One row per delivered visit record."
  - name: tr
    description: "Tumour and lesion results. One row per studyid, usubjid, trseq."
  - name: tu
    description: "Tumour and lesion identification. One row per studyid, usubjid, tuseq."
  - name: vs
    description: "Vital signs. One row per studyid, usubjid, vsseq."
