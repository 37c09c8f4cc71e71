-- Memories, their entries, history and the change log.

CREATE TABLE store (
  only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
  settings_revision bigint NOT NULL DEFAULT 0
);
INSERT INTO store DEFAULT VALUES;

CREATE TABLE memories (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  uid uuid NOT NULL DEFAULT gen_random_uuid(),
  name text NOT NULL UNIQUE,
  penalty integer NOT NULL DEFAULT 0,
  created_at timestamptz NOT NULL DEFAULT now(),
  models_revision bigint NOT NULL DEFAULT 0
);

-- A writer raises `revision` as its last step, and holds the row's lock until it commits. So revisions, unlike
-- sequence numbers, become visible in order, and a reader of "revision > last seen" misses nothing.
CREATE TABLE collections (
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  kind smallint NOT NULL,  -- 0 segments, 1 terms
  revision bigint NOT NULL DEFAULT 0,
  entries bigint NOT NULL DEFAULT 0,
  languages jsonb NOT NULL DEFAULT '{}',  -- language tag -> number of entries
  PRIMARY KEY (memory_id, kind)
);

-- No foreign key: checking one for each row slows COPY. Writers lock the memory's row instead.
CREATE SEQUENCE entry_ids;
CREATE TABLE entries (
  id bigint PRIMARY KEY,
  memory_id bigint NOT NULL,
  kind smallint NOT NULL,
  version bigint NOT NULL,
  fingerprint bigint NOT NULL,  -- a hash of collection, variants and context, for finding duplicates
  body json NOT NULL            -- see entry_body.h; json, unlike jsonb and text, can hold \u0000
);
CREATE INDEX entries_by_collection ON entries (memory_id, kind, id);
CREATE INDEX entries_by_fingerprint ON entries (fingerprint);

CREATE TABLE entry_history (
  entry_id bigint NOT NULL,
  version bigint NOT NULL,
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  kind smallint NOT NULL,
  body json NOT NULL,
  deleted boolean NOT NULL,
  replaced_at timestamptz NOT NULL DEFAULT now(),
  replaced_by text NOT NULL,
  revision bigint,  -- null only inside the writing transaction
  PRIMARY KEY (entry_id, version)
);
CREATE INDEX entry_history_by_revision ON entry_history (memory_id, kind, revision);

-- The entries that each revision added, edited or deleted, as runs of consecutive ids.
CREATE TABLE changes (
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  kind smallint NOT NULL,
  revision bigint NOT NULL,
  first_id bigint NOT NULL,
  last_id bigint NOT NULL,
  PRIMARY KEY (memory_id, kind, revision, first_id)
);
