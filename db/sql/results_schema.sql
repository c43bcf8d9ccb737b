-- The results file. The views are the public interface; the tables may change with the format.
-- A later format is a further script here, which is applied to the files of the format before it.

-- name: results_format_1
CREATE TABLE run (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    started         TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
    racheck_version TEXT NOT NULL,
    command         TEXT NOT NULL,
    report_command  TEXT NOT NULL,
    adapter_kind    TEXT NOT NULL,
    adapter         TEXT NOT NULL,
    adapter_digest  TEXT,
    name            TEXT NOT NULL,
    version         TEXT NOT NULL,
    depth           TEXT NOT NULL,
    strict          INTEGER NOT NULL,
    seed            INTEGER NOT NULL,
    vector_digest   TEXT,
    standard        TEXT NOT NULL,
    -- A run that is killed keeps these defaults.
    verdict         TEXT NOT NULL DEFAULT 'incomplete',
    error           TEXT DEFAULT 'the run has not finished',
    seconds         REAL
);

CREATE TABLE run_family (
    run             INTEGER NOT NULL REFERENCES run,
    family          TEXT NOT NULL,
    position        INTEGER NOT NULL,
    clause          TEXT NOT NULL,
    n_rb            TEXT NOT NULL,
    undeclared_n_rb TEXT NOT NULL,
    PRIMARY KEY (run, family)
) WITHOUT ROWID;

-- One for each selected family and bandwidth. `planned` leaves out what was not declared.
CREATE TABLE cell (
    run     INTEGER NOT NULL REFERENCES run,
    family  TEXT NOT NULL,
    n_rb    INTEGER NOT NULL,
    domain  NOT NULL, -- a real number where it is vast, so that sums cannot overflow
    planned INTEGER NOT NULL,
    PRIMARY KEY (run, family, n_rb)
) WITHOUT ROWID;

CREATE TABLE tally (
    run     INTEGER NOT NULL REFERENCES run,
    family  TEXT NOT NULL,
    n_rb    INTEGER NOT NULL,
    variant TEXT NOT NULL,
    class   TEXT NOT NULL,
    cases   INTEGER NOT NULL,
    failed  INTEGER NOT NULL,
    warned  INTEGER NOT NULL,
    PRIMARY KEY (run, family, n_rb, variant, class)
) WITHOUT ROWID;

CREATE TABLE property (
    run       INTEGER NOT NULL REFERENCES run,
    family    TEXT NOT NULL,
    kind      TEXT NOT NULL,
    statement TEXT NOT NULL,
    cases     INTEGER NOT NULL,
    PRIMARY KEY (run, family, kind)
) WITHOUT ROWID;

-- For families whose outputs are optional: of the answers that have one, how many reported it.
CREATE TABLE output (
    run      INTEGER NOT NULL REFERENCES run,
    family   TEXT NOT NULL,
    name     TEXT NOT NULL,
    cases    INTEGER NOT NULL,
    compared INTEGER NOT NULL
);

CREATE TABLE finding (
    run            INTEGER NOT NULL REFERENCES run,
    number         INTEGER NOT NULL,
    severity       TEXT NOT NULL,
    family         TEXT NOT NULL,
    variant        TEXT,
    kind           TEXT NOT NULL,
    rule           TEXT NOT NULL,
    count          INTEGER NOT NULL,
    n_rb           TEXT NOT NULL,
    example        TEXT NOT NULL,
    class          TEXT NOT NULL,
    expected       TEXT NOT NULL,
    actual         TEXT NOT NULL,
    expected_json  TEXT NOT NULL,
    actual_json    TEXT,
    witness        TEXT,
    detail         TEXT,
    adapter_output TEXT,
    repeats        INTEGER,
    replay         TEXT NOT NULL,
    remark         TEXT,
    fingerprint    TEXT,
    PRIMARY KEY (run, number)
);

CREATE TABLE finding_bandwidth (
    run    INTEGER NOT NULL REFERENCES run,
    number INTEGER NOT NULL,
    n_rb   INTEGER NOT NULL,
    count  INTEGER NOT NULL,
    PRIMARY KEY (run, number, n_rb)
) WITHOUT ROWID;

CREATE TABLE note (run INTEGER NOT NULL REFERENCES run, text TEXT NOT NULL);

CREATE VIEW runs AS
SELECT id AS run, started, name, version, verdict, standard, error, depth, strict, seconds,
       adapter_kind, adapter, adapter_digest, racheck_version, seed, vector_digest, command
FROM run;

CREATE VIEW tallies AS SELECT run, family, n_rb, variant, class, cases, failed, warned FROM tally;

CREATE VIEW coverage AS
SELECT run, family, n_rb, coalesce(sum(cases), 0) AS cases, domain,
       coalesce(sum(failed), 0) AS failed, coalesce(sum(warned), 0) AS warned,
       planned - coalesce(sum(cases), 0) AS skipped
FROM cell LEFT JOIN tally USING (run, family, n_rb)
GROUP BY run, family, n_rb;

CREATE VIEW families AS
SELECT run, family,
       CASE WHEN EXISTS (SELECT 1 FROM finding WHERE finding.run = f.run
                         AND finding.family = f.family AND severity = 'failure') THEN 'fail'
            WHEN sum(skipped) > 0 THEN 'incomplete'
            WHEN EXISTS (SELECT 1 FROM finding WHERE finding.run = f.run
                         AND finding.family = f.family AND severity = 'known') THEN 'known'
            WHEN sum(cases) = 0 THEN 'not tested'
            WHEN sum(warned) > 0 THEN 'warning'
            ELSE 'pass' END AS status,
       sum(cases) AS cases, sum(domain) AS domain, sum(failed) AS failed, sum(warned) AS warned,
       sum(skipped) AS skipped, f.n_rb, undeclared_n_rb, clause
FROM run_family AS f JOIN coverage USING (run, family)
GROUP BY run, family ORDER BY run, position;

CREATE VIEW properties AS SELECT run, family, kind, statement, cases FROM property;

CREATE VIEW outputs AS SELECT run, family, name, cases, compared FROM output;

CREATE VIEW findings AS
SELECT run, number, severity, family, variant, kind, count, finding.n_rb, example, class, expected,
       actual, witness, detail, repeats, rule, clause, replay, adapter_output, remark
FROM finding JOIN run_family USING (run, family) ORDER BY run, number;

CREATE VIEW finding_bandwidths AS SELECT run, number, n_rb, count FROM finding_bandwidth;

CREATE VIEW notes AS SELECT run, text FROM note;

-- name: results_format_2
-- With the format_2 scripts of campaigns_schema.sql, causes.sql and shards.sql.
ALTER TABLE run ADD COLUMN specifications TEXT;
ALTER TABLE finding ADD COLUMN witness_json TEXT;
ALTER TABLE finding ADD COLUMN working_json TEXT;
