<?xml version="1.0" encoding="utf-8"?>
<!-- Sets nothing: the base of a sweep that gives every key itself. -->
<run />
