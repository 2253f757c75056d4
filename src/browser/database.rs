//! The connection to IndexedDB.

use std::cell::RefCell;

use idb::{
    Database, DatabaseEvent, Factory, ObjectStore, ObjectStoreParams, Transaction, TransactionMode,
};

const STORE: &str = "studies";

thread_local! {
    static DATABASE: RefCell<Option<Database>> = const { RefCell::new(None) };
}

/// The store of studies, within one transaction.
pub struct Access {
    pub transaction: Transaction,
    pub store: ObjectStore,
}

pub async fn open(mode: TransactionMode) -> Option<Access> {
    // A connection that has been closed is opened again.
    let transaction = match begin(mode) {
        Some(transaction) => transaction,
        None => {
            let database = connect().await?;
            // Another task may have connected meanwhile.
            close();
            DATABASE.set(Some(database));
            begin(mode)?
        }
    };

    let store = transaction.object_store(STORE).ok()?;
    Some(Access { transaction, store })
}

fn begin(mode: TransactionMode) -> Option<Transaction> {
    DATABASE.with_borrow(|database| database.as_ref()?.transaction(&[STORE], mode).ok())
}

async fn connect() -> Option<Database> {
    let mut request = Factory::new().ok()?.open("harned", Some(1)).ok()?;
    request.on_upgrade_needed(|event| {
        if let Ok(database) = event.database() {
            _ = database.create_object_store(STORE, ObjectStoreParams::new());
        }
    });

    // An open connection would keep a later release, in another tab, from upgrading the database.
    let mut database = request.await.ok()?;
    database.on_version_change(|_| close());
    Some(database)
}

/// Transactions that have begun still finish.
fn close() {
    DATABASE.with_borrow(|database| {
        if let Some(database) = database {
            database.close();
        }
    });
}
