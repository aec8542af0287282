<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0">
  <channel>
    <title>Tern Point news</title>
    <description>A sample feed. Every item is invented.</description>
    <item>
      <title>The lamp room is open to visitors on Saturdays until October</title>
    </item>
    <item>
      <title>Our crew launched 64 times last year, and brought 91 people home</title>
    </item>
    <item>
      <title>Free swimming lessons begin again at Eel Cove in June</title>
    </item>
    <item>
      <title>The new lifeboat’s hull has left the mould</title>
    </item>
  </channel>
</rss>
