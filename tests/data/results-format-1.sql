-- A results file of format 1, as the sqlite3 shell dumps it.
PRAGMA application_id = 1380141906;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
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
INSERT INTO run VALUES(1,'2026-12-20T02:32:44Z','0.1.0','racheck run --plugin fault:gap-rounded-down --family lte.dl.type2.1c,lte.dl.vrb --n-rb 7 --vectors v.db --json','racheck report','plugin','fault:gap-rounded-down',NULL,'fault:gap-rounded-down','0.1.0','standard',0,36213,'ecbb075af0bb01548840ba75bc6dff9a','3GPP LTE','nonconformant',NULL,0.17606495600011839997);
CREATE TABLE run_family (
    run             INTEGER NOT NULL REFERENCES run,
    family          TEXT NOT NULL,
    position        INTEGER NOT NULL,
    clause          TEXT NOT NULL,
    n_rb            TEXT NOT NULL,
    undeclared_n_rb TEXT NOT NULL,
    PRIMARY KEY (run, family)
) WITHOUT ROWID;
INSERT INTO run_family VALUES(1,'lte.dl.type2.1c',4,'TS 36.213 7.1.6.3, TS 36.211 6.2.3.2','7','');
INSERT INTO run_family VALUES(1,'lte.dl.vrb',5,'TS 36.211 6.2.3.2','7','');
CREATE TABLE cell (
    run     INTEGER NOT NULL REFERENCES run,
    family  TEXT NOT NULL,
    n_rb    INTEGER NOT NULL,
    domain  NOT NULL, -- a real number where it is vast, so that sums cannot overflow
    planned INTEGER NOT NULL,
    PRIMARY KEY (run, family, n_rb)
) WITHOUT ROWID;
INSERT INTO cell VALUES(1,'lte.dl.type2.1c',7,8,8);
INSERT INTO cell VALUES(1,'lte.dl.vrb',7,7,7);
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
INSERT INTO tally VALUES(1,'lte.dl.type2.1c',7,'gap=1','invalid',2,0,0);
INSERT INTO tally VALUES(1,'lte.dl.type2.1c',7,'gap=1','valid',6,6,0);
INSERT INTO tally VALUES(1,'lte.dl.vrb',7,'gap=1','invalid',1,0,0);
INSERT INTO tally VALUES(1,'lte.dl.vrb',7,'gap=1','valid',6,6,0);
CREATE TABLE property (
    run       INTEGER NOT NULL REFERENCES run,
    family    TEXT NOT NULL,
    kind      TEXT NOT NULL,
    statement TEXT NOT NULL,
    cases     INTEGER NOT NULL,
    PRIMARY KEY (run, family, kind)
) WITHOUT ROWID;
INSERT INTO property VALUES(1,'lte.dl.type2.1c','collision','disjoint VRB ranges get disjoint PRBs in each slot',6);
INSERT INTO property VALUES(1,'lte.dl.type2.1c','not-distinct','at one gap, distinct fields give distinct allocations',6);
INSERT INTO property VALUES(1,'lte.dl.type2.1c','slot-count','both slots have the same number of PRBs',6);
INSERT INTO property VALUES(1,'lte.dl.vrb','not-one-to-one','VRB to PRB is one-to-one in each slot',6);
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
INSERT INTO finding VALUES(1,1,'failure','lte.dl.type2.1c',NULL,'wrong-answer','the answer is the specification''s',6,'7','lte.dl.type2.1c n_rb=7 gap=1 field=0','valid','slot0=0,2 slot1=4,6','slot0=0,2 slot1=3,5','{"slot0":[0,2],"slot1":[4,6]}','{"slot0":[0,2],"slot1":[3,5]}',NULL,NULL,NULL,1,'racheck replay --plugin fault:gap-rounded-down ''lte.dl.type2.1c n_rb=7 gap=1 field=0''',NULL,'k5v1');
INSERT INTO finding VALUES(1,2,'failure','lte.dl.vrb',NULL,'wrong-answer','the answer is the specification''s',6,'7','lte.dl.vrb n_rb=7 gap=1 vrb=0','valid','prb0=0 prb1=4','prb0=0 prb1=3','{"prb0":0,"prb1":4}','{"prb0":0,"prb1":3}',NULL,NULL,NULL,1,'racheck replay --plugin fault:gap-rounded-down ''lte.dl.vrb n_rb=7 gap=1 vrb=0''',NULL,'k5v1');
CREATE TABLE finding_bandwidth (
    run    INTEGER NOT NULL REFERENCES run,
    number INTEGER NOT NULL,
    n_rb   INTEGER NOT NULL,
    count  INTEGER NOT NULL,
    PRIMARY KEY (run, number, n_rb)
) WITHOUT ROWID;
INSERT INTO finding_bandwidth VALUES(1,1,7,6);
INSERT INTO finding_bandwidth VALUES(1,2,7,6);
CREATE TABLE note (run INTEGER NOT NULL REFERENCES run, text TEXT NOT NULL);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('run',1);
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
COMMIT;
