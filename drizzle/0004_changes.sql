CREATE TABLE "changes" (
	"scope_id" uuid NOT NULL,
	"transaction_id" "xid8" NOT NULL,
	"subject_id" uuid NOT NULL,
	CONSTRAINT "changes_scope_id_transaction_id_subject_id_pk" PRIMARY KEY("scope_id","transaction_id","subject_id")
);
