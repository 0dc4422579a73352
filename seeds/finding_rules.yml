version: 2

seeds:
  - name: finding_rules
    description: The built-in rules of review.findings. One row per rule.
    columns:
      - {name: rule, description: The rule's name}
      - {name: owner, description: 'Who can put it right: site, study or plan'}
      - {name: action, description: 'What to do, which ends the message; null if the check''s own words say so'}
