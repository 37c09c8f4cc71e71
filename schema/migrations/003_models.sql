-- What `train` learns for one direction of a memory, and curators' corrections to word links.

CREATE TABLE models (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,  -- new with each training
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  source_language text NOT NULL,
  target_language text NOT NULL,
  revision bigint NOT NULL,  -- of the segments that it was trained on
  trained_at timestamptz NOT NULL DEFAULT now(),
  decoder_weights text NOT NULL,  -- lines of "name value"
  cascade_weights text NOT NULL,
  report json NOT NULL,
  UNIQUE (memory_id, source_language, target_language)
);

-- Large values, such as the word aligner's model, in pieces.
CREATE TABLE model_parts (
  model_id bigint NOT NULL REFERENCES models ON DELETE CASCADE,
  name text NOT NULL,
  piece integer NOT NULL,
  content bytea NOT NULL,
  PRIMARY KEY (model_id, name, piece)
);

-- A row counts only while `texts`, a hash of the entry's two texts, still fits. So it needs no key to the entry.
CREATE TABLE word_links (
  model_id bigint NOT NULL REFERENCES models ON DELETE CASCADE,
  entry_id bigint NOT NULL,
  texts bigint NOT NULL,
  links bytea NOT NULL,  -- see word_links.h
  PRIMARY KEY (model_id, entry_id)
);

CREATE TABLE link_corrections (
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  entry_id bigint NOT NULL,  -- no key, so that restoring a deleted entry restores its links
  source_language text NOT NULL,
  target_language text NOT NULL,
  texts bigint NOT NULL,
  links bytea NOT NULL,
  corrected_by text NOT NULL,
  corrected_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (memory_id, entry_id, source_language, target_language)
);
