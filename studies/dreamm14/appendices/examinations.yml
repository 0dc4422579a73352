# Performance status and eye examinations (4.5.3.3, 4.5.3.5).
include: [performance_status, eye_examinations]

analyses:
- shared: {section: 4.5.3.5}
  ecog_by_visit: {total: false}
  ecog_change: {total: false}
  ecog_listing: {}

# 4.5.3.3 Eye examinations
- acuity: {section: '4.3, 4.5.3.3', total: false}

- shared: {section: 4.5.3.3, total: false}
  acuity_worst: {}
  vision_episodes: {}
  finding_shift: {}
  microcysts: {}
