-- Users' analysers, and the analyses of entries.

CREATE TABLE analyser_parts (
  language text NOT NULL,
  part text NOT NULL,       -- syntax, roles or thesaurus
  digest bigint NOT NULL,   -- a hash of the body, so that servers reload only what has changed
  examples bigint NOT NULL, -- the sentences or words that it was made from
  stored_at timestamptz NOT NULL DEFAULT now(),
  body bytea NOT NULL,      -- a packed file, which names its own format and version
  PRIMARY KEY (language, part)
);

-- A row counts only while its entry's text has this hash, so edits need not touch the table.
CREATE TABLE analyses (
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  language text NOT NULL,  -- without script or region
  entry_id bigint NOT NULL,
  analyser text NOT NULL,  -- the version that made it; empty for CoNLL-U that a user attached
  text_hash bigint NOT NULL,
  body bytea NOT NULL,
  PRIMARY KEY (memory_id, language, entry_id, analyser, text_hash)
);
