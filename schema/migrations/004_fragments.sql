-- Chunk pairs and semantic units ("fragments"). They serve both directions, so the two languages are kept in
-- byte order, as first and second. Variables are X1 to X4, numbered as they stand in the first form.

-- One training's fragments. A new training replaces the row, so its id names the caches.
CREATE TABLE fragment_sets (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  first_language text NOT NULL,
  second_language text NOT NULL,
  segments_revision bigint NOT NULL,
  chunk_model bytea NOT NULL,          -- versioned; see alignment/chunks/aligner.cpp
  model_is_reversed boolean NOT NULL,  -- its source is the second language
  UNIQUE (memory_id, first_language, second_language)
);

CREATE TABLE fragments (
  set_id bigint NOT NULL REFERENCES fragment_sets ON DELETE CASCADE,
  kind smallint NOT NULL,  -- 0 chunk, 1 unit
  rank integer NOT NULL,   -- by falling count
  id bigint NOT NULL,
  first_text text NOT NULL,
  first_words text NOT NULL,
  second_text text NOT NULL,
  second_words text NOT NULL,
  types text NOT NULL,  -- its own, then each variable's: "clause person|thing thing"
  second_given_first real NOT NULL,
  first_given_second real NOT NULL,
  examples bigint[] NOT NULL,
  PRIMARY KEY (set_id, kind, rank)
);

-- The entries that were learnt from. One whose texts no longer have this hash is no longer an example.
CREATE TABLE fragment_entries (
  set_id bigint NOT NULL REFERENCES fragment_sets ON DELETE CASCADE,
  entry_id bigint NOT NULL,
  text_hash bigint NOT NULL,
  chunk_links integer[] NOT NULL,  -- four byte offsets for each chunk: begin and end in each language
  PRIMARY KEY (set_id, entry_id)
);

-- What curators added, reworded, approved or rejected. Training never touches these.
CREATE TABLE fragment_decisions (
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  first_language text NOT NULL,
  second_language text NOT NULL,
  kind smallint NOT NULL,
  id bigint NOT NULL,
  first_text text NOT NULL,
  first_words text NOT NULL,
  second_text text NOT NULL,
  second_words text NOT NULL,
  types text NOT NULL,
  status text NOT NULL,
  based_on bigint NOT NULL,  -- the learnt fragment that it rewords, or 0
  changed_by text NOT NULL,
  changed_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (memory_id, first_language, second_language, kind, id)
);
