<map version="freeplane 1.7.0">
<attribute_registry SHOW_ATTRIBUTES="selected">
<attribute_name NAME="Value" VISIBLE="true"/>
<attribute_name NAME="Weight" VISIBLE="true"/>
</attribute_registry>
<node TEXT="speed boards" ID="ID_1840000000" COLOR="#1a1a1a" BACKGROUND_COLOR="#9db8d6" STYLE="bubble" MIN_WIDTH="146.0 pt" MAX_WIDTH="146.0 pt" VGAP_QUANTITY="20.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="PEON model" VALUE="yes"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>What a camera in a train's cab sees of the speed boards beside the line. One test case is one picture of one board.</p><p>speed_boards.py draws the picture from the case's values, and has a neural network read it.</p></body></html></richcontent>
<hook NAME="MapStyle">
<properties show_icon_for_attributes="false" show_note_icons="false"/>
</hook>
<font SIZE="13" BOLD="true" ITALIC="false"/>
<node TEXT="# The shares and limits are illustrative.&#xa;Replace them with your own data." ID="ID_1840000101" FOLDED="false" COLOR="#555555" BACKGROUND_COLOR="#fdf9e3" STYLE="fork" MIN_WIDTH="212.0 pt" MAX_WIDTH="264.0 pt" HGAP_QUANTITY="158.0 pt" POSITION="left">
<font SIZE="9" BOLD="false" ITALIC="true"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="speed" ID="ID_1840000202" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt" POSITION="left">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="10%, 15%, 25%, 20%, 20%, 10%"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The number on the board. The train runs at this speed.</p></body></html></richcontent>
<arrowlink DESTINATION="ID_1840002525" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{40 km/h, 60 km/h} =&gt;&#xa;{strong}, 20%" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-73;-19;"/>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="40 km/h" ID="ID_1840000303" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="40 km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="60 km/h" ID="ID_1840000404" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="60 km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="80 km/h" ID="ID_1840000505" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="80 km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="100 km/h" ID="ID_1840000606" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="100 km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="120 km/h" ID="ID_1840000707" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="120 km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="160 km/h" ID="ID_1840000808" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="160 km/h"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="paint" ID="ID_1840000909" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt" POSITION="left">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="faded 20%, fresh rest"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The contrast of the digits: how much darker they are than the white plate, as a share of it.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="fresh" ID="ID_1840001010" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[0.8, 0.95]"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="faded" ID="ID_1840001111" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[0.4, 0.8]"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="distance" ID="ID_1840001212" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt" POSITION="left">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="uniform"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The camera takes pictures at a steady rate as the train approaches, so all distances are equally frequent.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="near" ID="ID_1840001313" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[30, 60] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="middle" ID="ID_1840001414" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[60, 90] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="far" ID="ID_1840001515" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[90, 120] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="light" ID="ID_1840001616" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt" POSITION="right">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="night 30% (25-35%), twilight 10%, day rest"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The light that falls on the board, without the train's headlamps.</p><p>The share of night depends on the timetable, so it has a range. A pass must hold over all of it.</p></body></html></richcontent>
<arrowlink DESTINATION="ID_1840002020" STARTARROW="NONE" ENDARROW="DEFAULT" MIDDLE_LABEL="{fog, dense fog} =&gt;&#xa;{twilight, night}, 70%" SHAPE="CUBIC_CURVE" COLOR="#005a9c" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-140;-43;"/>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="day" ID="ID_1840001717" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="186.0 pt" MAX_WIDTH="238.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="89.0 pt"/>
<attribute NAME="Value" VALUE="[1000, 20000] lx"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="twilight" ID="ID_1840001818" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[3, 1000] lx"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="night" ID="ID_1840001919" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[0.01, 3] lx"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="visibility" ID="ID_1840002020" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt" POSITION="right">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="dense fog 0.5% (0.2-1%), fog 3% (2-5%), mist 10%, clear rest"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The distance at which 5 % of a contrast is left.</p><p>Fog forms in the cool hours: the arrow from light puts 70 % of it in twilight or night.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="clear" ID="ID_1840002121" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="186.0 pt" MAX_WIDTH="238.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="89.0 pt"/>
<attribute NAME="Value" VALUE="[5000, 20000] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="mist" ID="ID_1840002222" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="180.0 pt" MAX_WIDTH="232.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="83.0 pt"/>
<attribute NAME="Value" VALUE="[1000, 5000] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="fog" ID="ID_1840002323" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="174.0 pt" MAX_WIDTH="226.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="77.0 pt"/>
<attribute NAME="Value" VALUE="[200, 1000] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="dense fog" ID="ID_1840002424" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[50, 200] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="shake" ID="ID_1840002525" FOLDED="true" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="208.0 pt" VGAP_QUANTITY="4.0 pt" POSITION="right">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="strong 10%, moderate 30%, slight rest"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>How fast the camera turns while its shutter is open. That blurs the picture, most of all in the dark, when exposures are long.</p><p>Low speeds are posted at points and tight curves, where the ride is rough.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="slight" ID="ID_1840002626" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[0, 1] deg/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="moderate" ID="ID_1840002727" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[1, 3] deg/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="strong" ID="ID_1840002828" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[3, 6] deg/s"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="requirements" ID="ID_1840002929" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="99.0 pt" MAX_WIDTH="99.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt" POSITION="right">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Kind" VALUE="requirements"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The limits are for one picture. The reader only assists the driver, and gets several pictures of each board.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="All boards" ID="ID_1840003030" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Max failure" VALUE="5%"/>
<attribute NAME="Outcome" VALUE="correct"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>At most one picture in twenty may be misread or not read.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="Near boards" ID="ID_1840003131" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="82.0 pt"/>
<attribute NAME="Max failure" VALUE="1%"/>
<attribute NAME="Outcome" VALUE="correct"/>
<attribute NAME="Given" VALUE="distance=near"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>These are the last pictures before the train passes the board.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="At night" ID="ID_1840003232" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Max failure" VALUE="10%"/>
<attribute NAME="Outcome" VALUE="correct"/>
<attribute NAME="Given" VALUE="light=night"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The night may be twice as bad as the whole, and no worse.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="Never too fast" ID="ID_1840003333" FOLDED="false" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="90.0 pt"/>
<attribute NAME="Max failure" VALUE="0.5%"/>
<attribute NAME="Outcome" VALUE="too_fast = false"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>To read a higher speed than the board shows is the dangerous mistake. To read nothing is not.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</map>
