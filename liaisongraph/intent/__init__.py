"""What the designer meant: an intent file is read (`reading`) and then stated as facts (`declaring`)."""
