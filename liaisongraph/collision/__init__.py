"""What is in the way of a moving part. Arrays in and out: nothing here knows the graph or what a part is."""
