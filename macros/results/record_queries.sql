{# The `sql` that selects the records of each analysis of `kind`, and the `analyses` that it serves.
   Planning hundreds of queries takes longer than running them, so each is given once, and without
   its join to the wide `adsl` if it reads nothing there. #}
{% macro record_queries(kind) -%}
    {%- set query -%}
        with analyses as (
            select * from {{ plan('analyses') }} where records_kind = {{ text(kind) }}
        ),

        known as (
            select table_name as dataset, lower(column_name) as word
            from duckdb_columns()
            where database_name = current_database() and schema_name = 'adam'
        ),

        words as (
            select studyid, analysis, dataset,
                unnest(list_distinct(regexp_extract_all(lower(records_sql), '\w+'))) as word
            from analyses
        ),

        -- A near miss counts too, so that the error of a misspelt name can offer the right one.
        subject_words as (
            select used.word
            from (select distinct word from words) as used
            inner join known on known.dataset = 'adsl' and jaro_winkler_similarity(used.word, known.word) > 0.92
            union
            select 'columns'
        ),

        joining as (
            select distinct studyid, analysis
            from words
            semi join subject_words using (word)
            anti join known using (dataset, word)
        )

        select
            list(analysis order by position) as analyses,
            arg_min(if(joining.analysis is null, replace(
                records_sql,
                format('(select * from adam."{}" inner join adam.adsl using (studyid, usubjid))', dataset),
                format('adam."{}"', dataset)
            ), records_sql), position) as sql
        from analyses
        left join joining using (studyid, analysis)
        group by studyid, replace(records_sql, format('''{}'' as analysis', analysis), '')
        order by studyid, min(position)
    {%- endset -%}
    {{ return(plan_rows(query)) }}
{%- endmacro %}
