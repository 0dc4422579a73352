-- One row per TR record of a subject with several readers, or with TRACPTFL on only some records.
{{ contested_reads('tr') }}
