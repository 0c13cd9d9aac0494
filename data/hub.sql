-- Who may do what on the hub. `ics-console hub-setup` runs this, after making the tables,
-- with the names of the database's two groups in the braces.

CREATE OR REPLACE FUNCTION ics.format() RETURNS integer LANGUAGE sql AS 'SELECT 1';

CREATE OR REPLACE FUNCTION ics.check_entry() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp
-- A plan made while the hub was empty must not go on scanning it once it is full.
SET enable_seqscan = off AS $$
DECLARE
    -- jsonb cannot hold a NUL, and only a few fields are read.
    fields jsonb := replace(NEW.body, '\u0000', '\u0001')::jsonb;
    named text := coalesce(fields ->> 'label', '');
    previous text := fields ->> 'previous';
    own ics.chain;
    opener text;
    follows boolean;
BEGIN
    NEW.origin := fields ->> 'origin';
    NEW.seq := fields ->> 'seq';
    NEW.received := clock_timestamp();
    IF octet_length(NEW.body) > 4194304 OR NEW.hash <> encode(sha256(convert_to(NEW.body, 'UTF8')), 'hex') THEN
        RAISE 'entry % has been changed, or is over 4 MB', NEW.seq;
    END IF;

    SELECT * INTO own FROM ics.chain WHERE incident = NEW.incident AND origin = NEW.origin;
    IF own.writer IS DISTINCT FROM session_user THEN
        -- Bare numbers belong to the role that sent the opening entry, and a label to the role of that name.
        SELECT writer INTO opener FROM ics.chain WHERE incident = NEW.incident AND label = '' AND first = 1;
        IF own.writer IS NOT NULL OR (named = '' AND opener <> session_user) THEN
            RAISE insufficient_privilege USING MESSAGE = format(
                'those entries are %s''s to send. Use that role, or on a copy, join with --as', coalesce(own.writer, opener));
        ELSIF named <> '' AND named <> upper(session_user) THEN
            RAISE insufficient_privilege USING MESSAGE = format(
                'the role %s can write only as %s, not as %s', session_user, upper(session_user), named);
        END IF;
    END IF;

    IF NEW.seq = 1 THEN
        follows := CASE WHEN named = '' THEN previous = '' AND NEW.hash = NEW.incident
            ELSE previous = NEW.incident AND EXISTS (SELECT FROM ics.chain WHERE incident = NEW.incident) END;
    ELSIF NEW.seq > own.first THEN
        SELECT hash = previous INTO follows FROM ics.entry
        WHERE incident = NEW.incident AND origin = NEW.origin AND seq = NEW.seq - 1;
    ELSE
        -- A restored record goes on, under a new origin, from an entry of the same label.
        follows := EXISTS (
            SELECT FROM ics.chain JOIN ics.entry USING (incident, origin)
            WHERE incident = NEW.incident AND label = named AND seq = NEW.seq - 1 AND hash = previous);
    END IF;
    IF follows IS NOT TRUE OR own.label <> named OR NEW.seq < own.first THEN
        RAISE 'entry % does not follow from those that the hub has', NEW.seq;
    END IF;

    IF own.origin IS NULL THEN
        INSERT INTO ics.chain (incident, origin, label, first, writer)
        VALUES (NEW.incident, NEW.origin, named, NEW.seq, session_user);
    END IF;
    PERFORM pg_notify('ics_' || left(NEW.incident, 32), '');
    RETURN NEW;
END $$;

CREATE OR REPLACE TRIGGER check_entry BEFORE INSERT ON ics.entry FOR EACH ROW EXECUTE FUNCTION ics.check_entry();

ALTER TABLE ics.heading ENABLE ROW LEVEL SECURITY;
DROP POLICY IF EXISTS anyone_reads ON ics.heading;
DROP POLICY IF EXISTS writers_add ON ics.heading;
CREATE POLICY anyone_reads ON ics.heading FOR SELECT USING (true);
CREATE POLICY writers_add ON ics.heading FOR INSERT WITH CHECK (
    EXISTS (SELECT FROM ics.chain WHERE chain.incident = heading.incident AND writer = session_user));

REVOKE ALL ON FUNCTION ics.check_entry() FROM PUBLIC;
GRANT USAGE ON SCHEMA ics TO {viewer}, {vehicle};
GRANT SELECT ON ALL TABLES IN SCHEMA ics TO {viewer}, {vehicle};
GRANT INSERT (incident, hash, body) ON ics.entry TO {vehicle};
GRANT INSERT (incident, number, called, closed, address) ON ics.heading TO {vehicle};
