{{ staged_domain('ie') }}
