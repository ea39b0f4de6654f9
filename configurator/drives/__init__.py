"""Where the catalog meets the calculation: selecting, assessing and advising."""
