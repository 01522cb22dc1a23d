-- An analyst's correction, and a hash of the text that they saw. Saving a version of the record leaves both alone.
alter table records add correction jsonb, add corrected_text_hash text;
create index records_corrected on records (id) where correction is not null;

-- The batches that apply corrections, until detection has been started for them.
create table correction_batches (batch_id bigint primary key references batches on delete cascade);
