//! What only a browser can do: workers, storage, files, the clipboard and the service worker.

#[cfg(feature = "science")]
pub mod calculation;
#[cfg(feature = "page")]
pub mod catalogues;
#[cfg(feature = "page")]
mod database;
#[cfg(feature = "page")]
pub mod files;
#[cfg(feature = "science")]
pub mod forms;
#[cfg(feature = "page")]
pub mod locale;
#[cfg(feature = "page")]
pub mod offline;
#[cfg(feature = "page")]
pub mod persistence;
#[cfg(feature = "page")]
pub mod pictures;
#[cfg(feature = "page")]
pub mod pool;
pub mod protocol;
#[cfg(feature = "page")]
pub mod recovery;
#[cfg(feature = "page")]
pub mod remote;
mod serving;
#[cfg(feature = "page")]
pub mod sharing;
#[cfg(feature = "page")]
pub mod storage;
#[cfg(feature = "page")]
pub mod trash;
#[cfg(feature = "workbook")]
pub mod workbooks;
