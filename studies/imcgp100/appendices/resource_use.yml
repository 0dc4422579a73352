# Health-care resource use (4.3.7).
include: resource_use

analyses:
- shared: {section: 4.3.7}
  resource_use: {}
  stay_rate: {}
  resource_use_listing: {}
  health_care_listing: {}
