version: 2

models:
  - name: findings
    description: Problems found in the data. One row per problem.
    data_tests:
      - table_contract:
          name: findings_contract
          arguments:
            key: [studyid, usubjid, domain, seq, rule, message]
            required: [studyid, rule, severity, message, affects, finding, owner]
            rules:
              - 'severity in (''error'', ''warning'', ''note'')'
      - unique: {name: findings_have_own_ids, arguments: {column_name: finding}}
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: usubjid, description: Unique Subject Identifier; null for a problem of a whole file}
      - {name: domain, description: The SDTM domain}
      - {name: seq, description: The record's sequence number}
      - {name: rule, description: The check that found it}
      - {name: severity, description: 'error (a result may be wrong), warning (a rule settled it) or note'}
      - {name: message, description: 'What is wrong, what was done about it, and what to do'}
      - {name: affects, description: The datasets that it can change}
      - {name: finding, description: 'The id, which stays the same across deliveries, cut-offs and rewordings'}
      - {name: record, description: The term or test of the record and its date}
      - {name: owner, description: 'Who can put it right: site, study or plan'}
      - {name: first_seen, description: The snapshot that first listed it}
      - {name: first_seen_at, description: 'When that snapshot was built, in UTC'}
      - {name: fingerprint, description: Four letters that change when its values do}
      - {name: reopened, description: Whether it was accepted with other values}
      - {name: status, description: 'accepted or queried, from the study''s answers. An accepted finding does not count'}
      - {name: comment, description: The comment in the study's answers}

  - name: finding_history
    description: >-
      The findings of this snapshot and of the earlier ones, and the answers that name none of them. One row per
      finding.
    columns:
      - {name: studyid, description: Study Identifier}
      - {name: finding, description: The id; null for a finding of a snapshot that had none}
      - {name: change, description: 'new, still open, gone or gone earlier, against the last snapshot; or unknown'}
      - {name: usubjid, description: Unique Subject Identifier}
      - {name: domain, description: The SDTM domain}
      - {name: record, description: The term or test of the record and its date}
      - {name: rule, description: The check that found it}
      - {name: severity, description: Its severity when it was last listed}
      - {name: message, description: Its message when it was last listed}
      - {name: first_seen, description: The snapshot that first listed it}
      - {name: first_seen_at, description: 'When that snapshot was built, in UTC'}
      - {name: fingerprint, description: Of its values when it was last listed}
      - {name: status, description: 'The status in the study''s answers, even if the finding has reopened'}
      - {name: comment, description: The comment in the study's answers}
      - {name: answered_for, description: The fingerprint of the values that the answer is for}
