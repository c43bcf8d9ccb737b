-- Fuzz campaigns, in the results file. An implementation is known from night to night by its name.

-- name: campaigns_format_2
CREATE TABLE campaign (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    uid             TEXT NOT NULL UNIQUE DEFAULT (lower(hex(randomblob(16)))), -- across files
    started         TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ', 'now')),
    racheck_version TEXT NOT NULL,
    command         TEXT NOT NULL,
    adapter_kind    TEXT NOT NULL,
    adapter         TEXT NOT NULL,
    adapter_digest  TEXT,
    name            TEXT NOT NULL,
    version         TEXT NOT NULL,
    standard        TEXT NOT NULL,
    specifications  TEXT NOT NULL,
    engine          TEXT NOT NULL,
    instrumented    INTEGER NOT NULL,
    sanitizers      TEXT NOT NULL,
    plain_libraries TEXT NOT NULL DEFAULT '', -- that a sanitized plug-in calls: /a.so/b.so/
    seed            INTEGER NOT NULL,
    jobs            INTEGER NOT NULL,
    strict          INTEGER NOT NULL,
    -- A campaign that is killed keeps these defaults, with its findings and samples so far.
    verdict         TEXT NOT NULL DEFAULT 'incomplete',
    error           TEXT DEFAULT 'the campaign has not finished'
);

-- Totals so far. `edges` are those of the implementation's code that have been reached.
CREATE TABLE campaign_sample (
    campaign   INTEGER NOT NULL REFERENCES campaign,
    seconds    REAL NOT NULL,
    executions INTEGER NOT NULL,
    cases      INTEGER NOT NULL,
    edges      INTEGER NOT NULL,
    all_edges  INTEGER NOT NULL,
    corpus     INTEGER NOT NULL,
    PRIMARY KEY (campaign, seconds)
) WITHOUT ROWID;

CREATE TABLE campaign_family (
    campaign  INTEGER NOT NULL REFERENCES campaign,
    family    TEXT NOT NULL,
    position  INTEGER NOT NULL,
    clause    TEXT NOT NULL,
    n_rb      TEXT NOT NULL,
    domain    NOT NULL,
    cases     INTEGER NOT NULL,
    failed    INTEGER NOT NULL,
    held_back INTEGER NOT NULL,
    PRIMARY KEY (campaign, family)
) WITHOUT ROWID;

CREATE TABLE campaign_finding (
    campaign       INTEGER NOT NULL REFERENCES campaign,
    signature      TEXT NOT NULL,
    status         TEXT NOT NULL, -- new, open or fixed
    severity       TEXT NOT NULL,
    family         TEXT NOT NULL,
    variant        TEXT,
    kind           TEXT NOT NULL,
    symptom        TEXT NOT NULL, -- the kind that its replay shows
    frames         TEXT,
    rule           TEXT NOT NULL,
    clause         TEXT NOT NULL,
    count          INTEGER NOT NULL,
    example        TEXT NOT NULL,
    sequence       TEXT NOT NULL, -- the cases that show it, as a JSON array of ids
    class          TEXT NOT NULL,
    expected       TEXT NOT NULL,
    actual         TEXT NOT NULL,
    expected_json  TEXT NOT NULL,
    actual_json    TEXT,
    witness        TEXT,
    witness_json   TEXT,
    working_json   TEXT NOT NULL,
    detail         TEXT,
    adapter_output TEXT,
    flaky          INTEGER NOT NULL,
    replay         TEXT NOT NULL,
    known_entry    TEXT NOT NULL,
    first_seen     TEXT NOT NULL,
    found_after    REAL,          -- seconds into this campaign
    PRIMARY KEY (campaign, signature)
);

CREATE TABLE campaign_note (campaign INTEGER NOT NULL REFERENCES campaign, text TEXT NOT NULL);

-- `scope` stands for the selection under which the input was found, and which alone may drop it.
CREATE TABLE corpus_input (
    name  TEXT NOT NULL,
    scope TEXT NOT NULL,
    input BLOB NOT NULL,
    PRIMARY KEY (name, scope, input)
) WITHOUT ROWID;

CREATE VIEW campaigns AS
SELECT id AS campaign, started, name, version, verdict, standard, error, engine, instrumented,
       sanitizers, coalesce(seconds, 0) AS seconds, coalesce(executions, 0) AS executions,
       coalesce(cases, 0) AS cases, coalesce(edges, 0) AS edges,
       coalesce(all_edges, 0) AS all_edges, coalesce(corpus, 0) AS corpus, seed, jobs, strict,
       adapter_kind, adapter, adapter_digest, racheck_version, specifications, command
FROM campaign LEFT JOIN campaign_sample AS s
ON s.campaign = id AND seconds = (SELECT max(seconds) FROM campaign_sample WHERE campaign = id);

CREATE VIEW campaign_progress AS
SELECT campaign, seconds, executions, cases, edges, all_edges, corpus FROM campaign_sample;

CREATE VIEW campaign_families AS
SELECT campaign, family, cases, domain, failed, held_back, n_rb, clause
FROM campaign_family ORDER BY campaign, position;

CREATE VIEW campaign_findings AS
SELECT campaign, signature, status, severity, family, variant, kind, frames, count, example,
       sequence, class, expected, actual, witness, detail, flaky, rule, clause, replay,
       adapter_output, first_seen, found_after
FROM campaign_finding;

CREATE VIEW campaign_notes AS SELECT campaign, text FROM campaign_note;

CREATE VIEW corpora AS
SELECT name, count(DISTINCT input) AS inputs, sum(length(input)) AS bytes
FROM corpus_input GROUP BY name;
