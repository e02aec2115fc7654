starstate_test(text SOURCES csv_test.cpp USES starstate::deck)
