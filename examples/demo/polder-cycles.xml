<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:g="http://base.google.com/ns/1.0">
  <channel>
    <title>Polder Cycles</title>
    <description>Bikes and parts from Utrecht</description>
    <item>
      <g:id>PC400-S</g:id>
      <g:item_group_id>PC400</g:item_group_id>
      <g:title>Grachten City Bike - S</g:title>
      <g:description>Upright and unhurried, with hub gears and a closed chain case.</g:description>
      <g:image_link>/demo/pictures/bike-4.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>S</g:size>
      <g:price>649.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC400-M</g:id>
      <g:item_group_id>PC400</g:item_group_id>
      <g:title>Grachten City Bike - M</g:title>
      <g:description>Upright and unhurried, with hub gears and a closed chain case.</g:description>
      <g:image_link>/demo/pictures/bike-4.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>M</g:size>
      <g:price>649.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC400-L</g:id>
      <g:item_group_id>PC400</g:item_group_id>
      <g:title>Grachten City Bike - L</g:title>
      <g:description>Upright and unhurried, with hub gears and a closed chain case.</g:description>
      <g:image_link>/demo/pictures/bike-4.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>L</g:size>
      <g:price>649.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC401-S</g:id>
      <g:item_group_id>PC401</g:item_group_id>
      <g:title>Duin Gravel Bike - S</g:title>
      <g:description>A steel frame with clearance for 45 mm tyres.</g:description>
      <g:image_link>/demo/pictures/bike-7.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>S</g:size>
      <g:price>1590.00 EUR</g:price>
      <g:sale_price>1352.00 EUR</g:sale_price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC401-M</g:id>
      <g:item_group_id>PC401</g:item_group_id>
      <g:title>Duin Gravel Bike - M</g:title>
      <g:description>A steel frame with clearance for 45 mm tyres.</g:description>
      <g:image_link>/demo/pictures/bike-7.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>M</g:size>
      <g:price>1590.00 EUR</g:price>
      <g:sale_price>1352.00 EUR</g:sale_price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC401-L</g:id>
      <g:item_group_id>PC401</g:item_group_id>
      <g:title>Duin Gravel Bike - L</g:title>
      <g:description>A steel frame with clearance for 45 mm tyres.</g:description>
      <g:image_link>/demo/pictures/bike-7.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>L</g:size>
      <g:price>1590.00 EUR</g:price>
      <g:sale_price>1352.00 EUR</g:sale_price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC402-S</g:id>
      <g:item_group_id>PC402</g:item_group_id>
      <g:title>Waaier Road Bike - S</g:title>
      <g:description>Light carbon, shaped for riding into the wind.</g:description>
      <g:image_link>/demo/pictures/bike-2.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>S</g:size>
      <g:price>2190.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC402-M</g:id>
      <g:item_group_id>PC402</g:item_group_id>
      <g:title>Waaier Road Bike - M</g:title>
      <g:description>Light carbon, shaped for riding into the wind.</g:description>
      <g:image_link>/demo/pictures/bike-2.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>M</g:size>
      <g:price>2190.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC402-L</g:id>
      <g:item_group_id>PC402</g:item_group_id>
      <g:title>Waaier Road Bike - L</g:title>
      <g:description>Light carbon, shaped for riding into the wind.</g:description>
      <g:image_link>/demo/pictures/bike-2.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>L</g:size>
      <g:price>2190.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC403-S</g:id>
      <g:item_group_id>PC403</g:item_group_id>
      <g:title>Tegenwind Electric Bike - S</g:title>
      <g:description>A quiet mid motor and 110 km on one charge.</g:description>
      <g:image_link>/demo/pictures/bike-5.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>S</g:size>
      <g:price>2790.00 EUR</g:price>
      <g:availability>out_of_stock</g:availability>
    </item>
    <item>
      <g:id>PC403-M</g:id>
      <g:item_group_id>PC403</g:item_group_id>
      <g:title>Tegenwind Electric Bike - M</g:title>
      <g:description>A quiet mid motor and 110 km on one charge.</g:description>
      <g:image_link>/demo/pictures/bike-5.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>M</g:size>
      <g:price>2790.00 EUR</g:price>
      <g:availability>out_of_stock</g:availability>
    </item>
    <item>
      <g:id>PC403-L</g:id>
      <g:item_group_id>PC403</g:item_group_id>
      <g:title>Tegenwind Electric Bike - L</g:title>
      <g:description>A quiet mid motor and 110 km on one charge.</g:description>
      <g:image_link>/demo/pictures/bike-5.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>L</g:size>
      <g:price>2790.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC404-S</g:id>
      <g:item_group_id>PC404</g:item_group_id>
      <g:title>Zwerver Touring Bike - S</g:title>
      <g:description>Racks, a dynamo and gears low enough for any pass.</g:description>
      <g:image_link>/demo/pictures/bike-0.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>S</g:size>
      <g:price>1390.00 EUR</g:price>
      <g:availability>out_of_stock</g:availability>
    </item>
    <item>
      <g:id>PC404-M</g:id>
      <g:item_group_id>PC404</g:item_group_id>
      <g:title>Zwerver Touring Bike - M</g:title>
      <g:description>Racks, a dynamo and gears low enough for any pass.</g:description>
      <g:image_link>/demo/pictures/bike-0.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>M</g:size>
      <g:price>1390.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC404-L</g:id>
      <g:item_group_id>PC404</g:item_group_id>
      <g:title>Zwerver Touring Bike - L</g:title>
      <g:description>Racks, a dynamo and gears low enough for any pass.</g:description>
      <g:image_link>/demo/pictures/bike-0.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:size>L</g:size>
      <g:price>1390.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC405</g:id>
      <g:title>Perron Folding Bike</g:title>
      <g:description>Folds in fifteen seconds and rides the train for free.</g:description>
      <g:image_link>/demo/pictures/bike-3.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:price>1090.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC406</g:id>
      <g:title>Bakker Cargo Bike</g:title>
      <g:description>Carries two children and the week's shopping.</g:description>
      <g:image_link>/demo/pictures/bike-6.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:price>3490.00 EUR</g:price>
      <g:sale_price>2966.00 EUR</g:sale_price>
      <g:availability>out_of_stock</g:availability>
    </item>
    <item>
      <g:id>PC407</g:id>
      <g:title>Mus Balance Bike</g:title>
      <g:description>A first bike for riders from two to four.</g:description>
      <g:image_link>/demo/pictures/bike-1.svg</g:image_link>
      <g:brand>Polder</g:brand>
      <g:product_type>Cycling &gt; Bikes</g:product_type>
      <g:price>119.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC408-S</g:id>
      <g:item_group_id>PC408</g:item_group_id>
      <g:title>Merino Cycling Jersey - S</g:title>
      <g:description>Three back pockets and a full zip.</g:description>
      <g:image_link>/demo/pictures/shirt-4.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>S</g:size>
      <g:price>95.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC408-M</g:id>
      <g:item_group_id>PC408</g:item_group_id>
      <g:title>Merino Cycling Jersey - M</g:title>
      <g:description>Three back pockets and a full zip.</g:description>
      <g:image_link>/demo/pictures/shirt-4.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>M</g:size>
      <g:price>95.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC408-L</g:id>
      <g:item_group_id>PC408</g:item_group_id>
      <g:title>Merino Cycling Jersey - L</g:title>
      <g:description>Three back pockets and a full zip.</g:description>
      <g:image_link>/demo/pictures/shirt-4.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>L</g:size>
      <g:price>95.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC409-S</g:id>
      <g:item_group_id>PC409</g:item_group_id>
      <g:title>Commuter Rain Jacket - S</g:title>
      <g:description>A long tail, and reflective seams that light up at night.</g:description>
      <g:image_link>/demo/pictures/jacket-7.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>S</g:size>
      <g:price>139.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC409-M</g:id>
      <g:item_group_id>PC409</g:item_group_id>
      <g:title>Commuter Rain Jacket - M</g:title>
      <g:description>A long tail, and reflective seams that light up at night.</g:description>
      <g:image_link>/demo/pictures/jacket-7.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>M</g:size>
      <g:price>139.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC409-L</g:id>
      <g:item_group_id>PC409</g:item_group_id>
      <g:title>Commuter Rain Jacket - L</g:title>
      <g:description>A long tail, and reflective seams that light up at night.</g:description>
      <g:image_link>/demo/pictures/jacket-7.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>L</g:size>
      <g:price>139.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC410-S</g:id>
      <g:item_group_id>PC410</g:item_group_id>
      <g:title>Padded Bib Shorts - S</g:title>
      <g:description>A pad made for six hours in the saddle.</g:description>
      <g:image_link>/demo/pictures/pants-2.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>S</g:size>
      <g:price>110.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC410-M</g:id>
      <g:item_group_id>PC410</g:item_group_id>
      <g:title>Padded Bib Shorts - M</g:title>
      <g:description>A pad made for six hours in the saddle.</g:description>
      <g:image_link>/demo/pictures/pants-2.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>M</g:size>
      <g:price>110.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC410-L</g:id>
      <g:item_group_id>PC410</g:item_group_id>
      <g:title>Padded Bib Shorts - L</g:title>
      <g:description>A pad made for six hours in the saddle.</g:description>
      <g:image_link>/demo/pictures/pants-2.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>L</g:size>
      <g:price>110.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC411-S</g:id>
      <g:item_group_id>PC411</g:item_group_id>
      <g:title>Windproof Winter Gloves - S</g:title>
      <g:description>Warm to freezing, and thin enough to work the brakes.</g:description>
      <g:image_link>/demo/pictures/glove-5.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>S</g:size>
      <g:price>39.00 EUR</g:price>
      <g:sale_price>33.00 EUR</g:sale_price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC411-M</g:id>
      <g:item_group_id>PC411</g:item_group_id>
      <g:title>Windproof Winter Gloves - M</g:title>
      <g:description>Warm to freezing, and thin enough to work the brakes.</g:description>
      <g:image_link>/demo/pictures/glove-5.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>M</g:size>
      <g:price>39.00 EUR</g:price>
      <g:sale_price>33.00 EUR</g:sale_price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC411-L</g:id>
      <g:item_group_id>PC411</g:item_group_id>
      <g:title>Windproof Winter Gloves - L</g:title>
      <g:description>Warm to freezing, and thin enough to work the brakes.</g:description>
      <g:image_link>/demo/pictures/glove-5.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>L</g:size>
      <g:price>39.00 EUR</g:price>
      <g:sale_price>33.00 EUR</g:sale_price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC412-S</g:id>
      <g:item_group_id>PC412</g:item_group_id>
      <g:title>Urban Helmet - S</g:title>
      <g:description>Twelve vents and a rear light built in.</g:description>
      <g:image_link>/demo/pictures/helmet-0.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>S</g:size>
      <g:price>79.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC412-M</g:id>
      <g:item_group_id>PC412</g:item_group_id>
      <g:title>Urban Helmet - M</g:title>
      <g:description>Twelve vents and a rear light built in.</g:description>
      <g:image_link>/demo/pictures/helmet-0.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>M</g:size>
      <g:price>79.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC412-L</g:id>
      <g:item_group_id>PC412</g:item_group_id>
      <g:title>Urban Helmet - L</g:title>
      <g:description>Twelve vents and a rear light built in.</g:description>
      <g:image_link>/demo/pictures/helmet-0.svg</g:image_link>
      <g:brand>Kasseien</g:brand>
      <g:product_type>Cycling &gt; Clothing</g:product_type>
      <g:size>L</g:size>
      <g:price>79.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC413</g:id>
      <g:title>Brass Bicycle Bell</g:title>
      <g:description>One clear note that rings for seconds.</g:description>
      <g:image_link>/demo/pictures/compass-3.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>19.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC414</g:id>
      <g:title>Waterproof Pannier</g:title>
      <g:description>Twenty litres, on and off the rack with one hand.</g:description>
      <g:image_link>/demo/pictures/pack-6.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>69.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC415</g:id>
      <g:title>Wicker Handlebar Basket</g:title>
      <g:description>Woven willow with leather straps.</g:description>
      <g:image_link>/demo/pictures/basket-1.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>42.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC416</g:id>
      <g:title>Hardened Chain Lock</g:title>
      <g:description>A metre of 9 mm links in a cloth sleeve.</g:description>
      <g:image_link>/demo/pictures/lock-4.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>64.00 EUR</g:price>
      <g:sale_price>54.00 EUR</g:sale_price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC417</g:id>
      <g:title>Rechargeable Bike Light Set</g:title>
      <g:description>A shaped front beam that does not dazzle.</g:description>
      <g:image_link>/demo/pictures/lantern-7.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>49.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC418</g:id>
      <g:title>Leather Saddle</g:title>
      <g:description>Hard for a month, then yours for twenty years.</g:description>
      <g:image_link>/demo/pictures/tool-2.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>125.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC419</g:id>
      <g:title>Rear Child Seat</g:title>
      <g:description>Takes a passenger of up to 22 kg.</g:description>
      <g:image_link>/demo/pictures/chair-5.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>99.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC420</g:id>
      <g:title>Full-Length Mudguards</g:title>
      <g:description>Keep your feet dry, and the rider behind you too.</g:description>
      <g:image_link>/demo/pictures/wheel-0.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>36.00 EUR</g:price>
      <g:availability>out_of_stock</g:availability>
    </item>
    <item>
      <g:id>PC421</g:id>
      <g:title>Steel Bottle Cage</g:title>
      <g:description>Holds on over cobbles.</g:description>
      <g:image_link>/demo/pictures/tool-3.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Accessories</g:product_type>
      <g:price>14.00 EUR</g:price>
      <g:sale_price>12.00 EUR</g:sale_price>
      <g:availability>out_of_stock</g:availability>
    </item>
    <item>
      <g:id>PC422</g:id>
      <g:title>Floor Pump</g:title>
      <g:description>A steel barrel and a gauge you can read standing up.</g:description>
      <g:image_link>/demo/pictures/tool-6.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Workshop</g:product_type>
      <g:price>45.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC423</g:id>
      <g:title>Pocket Multi-Tool</g:title>
      <g:description>Fourteen tools, with a chain breaker among them.</g:description>
      <g:image_link>/demo/pictures/tool-1.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Workshop</g:product_type>
      <g:price>27.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC424</g:id>
      <g:title>Puncture Repair Kit</g:title>
      <g:description>Patches, glue and two tyre levers in a tin.</g:description>
      <g:image_link>/demo/pictures/tool-4.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Workshop</g:product_type>
      <g:price>6.00 EUR</g:price>
      <g:availability>out_of_stock</g:availability>
    </item>
    <item>
      <g:id>PC425</g:id>
      <g:title>Wet Weather Chain Oil</g:title>
      <g:description>Stays on through a week of rain.</g:description>
      <g:image_link>/demo/pictures/bottle-7.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Workshop</g:product_type>
      <g:price>9.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC426</g:id>
      <g:title>Folding Repair Stand</g:title>
      <g:description>Holds 30 kg at a height that spares your back.</g:description>
      <g:image_link>/demo/pictures/tool-2.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Workshop</g:product_type>
      <g:price>149.00 EUR</g:price>
      <g:sale_price>127.00 EUR</g:sale_price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC427</g:id>
      <g:title>Puncture-Proof Touring Tyre</g:title>
      <g:description>A thick belt under the tread, and a reflective stripe.</g:description>
      <g:image_link>/demo/pictures/wheel-5.svg</g:image_link>
      <g:brand>Spaak</g:brand>
      <g:product_type>Cycling &gt; Workshop</g:product_type>
      <g:price>38.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
    </item>
    <item>
      <g:id>PC428</g:id>
      <g:title>Cargo Bike Rain Cover</g:title>
      <g:description>Keeps two children and the shopping dry.</g:description>
      <g:price>ask in the shop</g:price>
      <g:availability>in_stock</g:availability>
    </item>
  </channel>
</rss>
