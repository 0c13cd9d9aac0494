"""GD-92, the Home Office protocol between fire control and its appliances."""
