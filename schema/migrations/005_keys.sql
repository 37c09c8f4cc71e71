-- Access keys. A key's secret is random and long, so a plain SHA-256 of it is safe to store.
CREATE TABLE keys (
  id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  name       text NOT NULL UNIQUE,
  sha256     bytea NOT NULL UNIQUE,
  -- Held on every memory, present and future.
  everywhere text NOT NULL CHECK (everywhere IN ('none', 'read', 'write', 'admin')),
  created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE key_grants (
  key_id    bigint NOT NULL REFERENCES keys ON DELETE CASCADE,
  memory_id bigint NOT NULL REFERENCES memories ON DELETE CASCADE,
  granted   text NOT NULL CHECK (granted IN ('read', 'write', 'admin')),
  PRIMARY KEY (key_id, memory_id)
);
CREATE INDEX ON key_grants (memory_id);
