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

-- name: copy_get_rows
SELECT * FROM {table} WHERE {key} = ?;

-- name: copy_add_row
INSERT INTO {table} VALUES ({values});
