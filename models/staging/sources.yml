sources:
  - name: delivery
    database: scratch
    description: >
      The delivered files of every study, typed and with their qualifiers, before the cut-off.
      `trialhouse.ingest.load_deliveries` makes these relations when a build starts.
    tables:
      - name: read_findings
        description: Problems found while reading, in the columns of `review.findings`.
      - name: read_variables
        description: One row per column of each domain, with its position and label.
      - name: dm
      - name: ae
      - name: ce
      - name: cm
      - name: cv
      - name: dd
      - name: ds
      - name: dv
      - name: eg
      - name: ex
      - name: fa
      - name: ho
      - name: ie
      - name: is
      - name: lb
      - name: mh
      - name: oe
      - name: pc
      - name: pe
      - name: pp
      - name: pr
      - name: qs
      - name: re
      - name: rs
      - name: sc
      - name: ss
      - name: su
      - name: sv
      - name: tr
      - name: tu
      - name: vs

  - name: findings
    database: scratch
    description: What is known of findings before a build. `trialhouse.findings.load_findings` makes these tables.
    tables:
      - name: answers
        description: One row per finding that a study's answers.csv or answers.xlsx answers.
      - name: earlier
        description: One row per finding that the warehouse's earlier snapshots of a study have listed.
