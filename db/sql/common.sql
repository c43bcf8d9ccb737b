-- Each "name:" comment starts a script, which the build turns into the C string rc_sql_<name>.

-- name: begin_write
BEGIN IMMEDIATE;

-- name: commit
COMMIT;

-- name: get_format
SELECT user_version FROM pragma_user_version;

-- name: set_format
PRAGMA application_id = {application_id};
PRAGMA user_version = {format};
