"""Serial links: a pure codec for each protocol, one loop that owns a port, and the bridge process."""
