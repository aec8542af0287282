<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0">
  <channel>
    <title>Noon</title>
    <description>A sample feed. Every item is invented.</description>
    <item>
      <title>Sample: lessons at Eel Cove</title>
      <description>Children swim for free from June.</description>
    </item>
    <item>
      <title>Sample: the hull leaves its mould</title>
      <description>The new lifeboat should be afloat by spring.</description>
    </item>
  </channel>
</rss>
