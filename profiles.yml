trialhouse:
  target: warehouse
  outputs:
    warehouse:
      type: duckdb
      path: target/warehouse.duckdb
      threads: 4
      module_paths: [python]
      plugins:
        - module: trialhouse.dbt_plugin
      attach:
        # Deliveries and intermediate models. It is never published.
        - path: target/scratch.db
          alias: scratch
          # No other client reads it, and the newest format is the quickest to write.
          options: {storage_version: latest}
      config_options:
        # BI tools bring DuckDB 1.x drivers.
        storage_compatibility_version: v1.0.0
        # In DuckDB 2.0.1 the first can return wrong rows when a subquery appears twice.
        # The others double the time of counting subjects, planning adsl and summarising values.
        disabled_optimizers: common_subplan,distinct_aggregate_rewrite,projection_pullup,partial_aggregate_pushdown
        # Trying FSST on each text column takes an eighth of the time of writing, and saves no space.
        disabled_compression_methods: fsst
        autoinstall_known_extensions: false
        # A build can be made again, and publishing forces a snapshot to disk.
        fsync_mode: none
        # Each checkpoint rewrites the catalog, and compresses scratch tables that no one keeps.
        checkpoint_threshold: 256MB
        # A checkpoint would otherwise write large tables again, to merge their row groups.
        max_vacuum_tasks: 0
