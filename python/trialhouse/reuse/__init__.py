"""Works out which tables of an earlier snapshot a build would make again, and keeps them."""
