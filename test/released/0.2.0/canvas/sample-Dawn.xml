<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0">
  <channel>
    <title>Dawn</title>
    <description>A sample feed. Every item is invented.</description>
    <item>
      <title>Sample: the lamp room reopens</title>
      <description>Visitors can climb to the lens on Saturdays until October.</description>
    </item>
    <item>
      <title>Sample: a record year for terns</title>
      <description>Wardens counted 412 nests on the shingle.</description>
    </item>
  </channel>
</rss>
