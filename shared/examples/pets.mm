<map version="freeplane 1.7.0">
<attribute_registry SHOW_ATTRIBUTES="selected">
<attribute_name NAME="Value" VISIBLE="true"/>
<attribute_name NAME="Weight" VISIBLE="true"/>
</attribute_registry>
<node TEXT="pets" FOLDED="false" ID="ID_251876927" COLOR="#1a1a1a" BACKGROUND_COLOR="#9db8d6" STYLE="bubble" MIN_WIDTH="146.0 pt" MAX_WIDTH="146.0 pt" VGAP_QUANTITY="20.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="PEON model" VALUE="yes"/>
<hook NAME="MapStyle">
<properties show_icon_for_attributes="false" show_note_icons="false"/>
</hook>
<richcontent TYPE="NOTE"><html><head/><body><p>The pictures that a dog-and-cat classifier gets.</p></body></html></richcontent>
<font SIZE="13" BOLD="true" ITALIC="false"/>
<node TEXT="# Which animal does the camera see,&#10;and is it recognised?" FOLDED="false" ID="ID_1613350931" POSITION="left" COLOR="#555555" BACKGROUND_COLOR="#fdf9e3" STYLE="fork" MIN_WIDTH="202.0 pt" MAX_WIDTH="254.0 pt" HGAP_QUANTITY="168.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>The shares of dogs and cats, and how often each is recognised, are from H.-W. Wiesbrock, "Probabilistic Modelling of Operational Design Domains". The light is illustrative.</p></body></html></richcontent>
<font SIZE="9" BOLD="false" ITALIC="true"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="animal" FOLDED="true" ID="ID_1479692104" POSITION="left" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt">
<arrowlink DESTINATION="ID_1407299327" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="table [[0.85, 0.15], [0.95, 0.05]]" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-43;" ENDINCLINATION="-400;-93;"/>
<arrowlink DESTINATION="ID_909757648" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{dog} =&gt;&#xa;{day}, noise=0.25" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-400;93;" ENDINCLINATION="-140;-19;"/>
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="[3, 4]"/>
<richcontent TYPE="NOTE"><html><head/><body><p>Germany has about three dogs to four cats. A list gives the shares from top to bottom, and need not add up to 1.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="dog" FOLDED="false" ID="ID_1931197553" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="48.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="cat" FOLDED="false" ID="ID_1818871460" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="45.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="recognised" FOLDED="true" ID="ID_1407299327" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt">
<richcontent TYPE="NOTE"><html><head/><body><p>The table has a row for each animal: 85 % of the dogs and 95 % of the cats are recognised. This node has no distribution of its own, so its shares follow from the table. The share of yes is the accuracy that a user would see.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="yes" FOLDED="false" ID="ID_1948361911" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="48.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="no" FOLDED="false" ID="ID_1006436632" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="41.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="light" FOLDED="true" ID="ID_909757648" POSITION="right" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="70%, 30%"/>
<richcontent TYPE="NOTE"><html><head/><body><p>The rule on the arrow has noise, so it is a tendency and not a ban: dogs are seen less often at night. Night still makes up 30 % of all pictures. The figures are illustrative.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="day" FOLDED="false" ID="ID_1883223666" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="48.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="night" FOLDED="false" ID="ID_838080718" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
</node>
</map>
