"""Measures this integration and lg_tv_rs232 in one Home Assistant."""
