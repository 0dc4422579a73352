-- The tables of a comparison. `results` takes its columns from results.ard, and is made again then.

-- The two snapshots. `side` is old or new.
create table snapshots (
    side varchar, snapshot varchar, built_at timestamp, cutoff date, simulated boolean, blinded boolean
);

-- Events of the old snapshot that vanished or changed date. `kind` is endpoint, death or adverse event.
create table events (
    studyid varchar,
    usubjid varchar,
    kind varchar,
    event varchar,
    change varchar,
    old_date varchar,
    new_date varchar,
    detail varchar
);

-- Plan settings that differ, by their dotted key.
create table settings (studyid varchar, setting varchar, old_value varchar, new_value varchar);

-- Rows of results.ard that were added, removed or changed.
create table results (
    change varchar, studyid varchar, analysis varchar, stat varchar, old_value double, new_value double
);

-- The findings of both. `change` is new, still open, accepted or gone.
create table findings (
    change varchar,
    studyid varchar,
    finding varchar,
    usubjid varchar,
    domain varchar,
    record varchar,
    rule varchar,
    severity varchar,
    status varchar,
    first_seen varchar,
    message varchar
);

-- The number of records added, removed and changed in each dataset that differs.
create table datasets (
    dataset varchar,
    added bigint,
    removed bigint,
    changed bigint,
    columns_added varchar,
    columns_removed varchar
);

-- A row for each changed value. An added or removed record has one row, which holds it as JSON.
create table records (
    dataset varchar,
    change varchar,
    studyid varchar,
    usubjid varchar,
    record_key varchar,
    column_name varchar,
    old_value varchar,
    new_value varchar
);
